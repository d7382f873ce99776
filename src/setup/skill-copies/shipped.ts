// Copies of the skills that ship with sidecar. They are steps of an install's plan, and are kept in its record.
import fs from 'node:fs';
import path from 'node:path';
import { messageOf } from '../../base/errors.ts';
import { readText } from '../../base/files/text.ts';
import { placeLabel } from '../../hosts/installers.ts';
import type { ManagedFile } from '../../hosts/kit/installer.ts';
import { fileRecordOf, type InstallRecord } from '../../hosts/kit/record.ts';
import { EDITED, isUntouched, wholeFile } from '../../hosts/kit/whole-file.ts';
import { parseFrontMatter } from '../../team/skills/front-matter.ts';
import { adaptedSkill, type ShippedSkill, shippedSkills, summaryOf } from '../../team/skills/shipped.ts';
import { applyPlan } from '../plan/apply.ts';
import { isIn } from '../plan/folders.ts';
import { changesFile, createPlan, type ListSkillFiles, type Plan, type Request } from '../plan/plan.ts';
import { changeOf, type Changes } from '../plan/report.ts';

/** Plans an install or an uninstall, with the host's copies of the shipped skills and their slash commands. */
export function planWithSkills(request: Request): Plan {
  return createPlan(request, shippedFiles);
}

/** Updates the skill files of an existing install, and leaves its entries in the host's settings as they are. */
export async function syncShippedCopies(request: Request): Promise<Changes> {
  try {
    const plan = planWithSkills(request);
    const steps = plan.steps.filter((step) => step.managed.isWhole && changesFile(step));
    if (steps.length > 0) await applyPlan({ ...plan, steps });
    return { changes: steps.map(changeOf), warnings: [] };
  } catch (error) {
    const place = placeLabel(request.host, request.project);
    return { changes: [], warnings: [`The skills of ${place} were not refreshed. ${messageOf(error)}`] };
  }
}

/** Includes the skills of earlier releases. If the user has changed any file of a skill, all its files are left alone. */
const shippedFiles: ListSkillFiles = ({ skillsDir, adaptSkill, commandFor }, packageRoot, record) => {
  const shipped = shippedSkills(packageRoot).map((skill) =>
    adaptSkill ? adaptedSkill(skill, adaptSkill) : skill,
  );
  const files: ManagedFile[] = [];
  const warnings: string[] = [];
  for (const [folder, texts] of skillsDir === undefined ? [] : skillFolders(skillsDir, shipped, record)) {
    const reason = whyUserOwned(folder, texts, record);
    if (reason) warnings.push(`Kept ${folder} as it is: ${reason}.`);
    else files.push(...[...texts].map(([file, text]) => wholeFile({ file, holds: 'skill' }, text)));
  }
  const commands = shipped
    .flatMap((skill) => commandFor?.(summaryOf(skill)) ?? [])
    .map(({ file, text }) => wholeFile({ file, holds: 'command' }, text));
  return { files: [...files, ...commands], warnings };
};

/** The shipped text of each file. It is undefined for a file that only an earlier release had. */
type Texts = Map<string, string | undefined>;

function skillFolders(skillsDir: string, shipped: ShippedSkill[], record: InstallRecord): Map<string, Texts> {
  const folders = new Map<string, Texts>();
  const add = (file: string, text?: string): void => {
    const [name = ''] = path.relative(skillsDir, file).split(path.sep);
    const folder = path.join(skillsDir, name);
    folders.set(folder, (folders.get(folder) ?? (new Map() as Texts)).set(file, text));
  };
  for (const file of Object.keys(record.files)) if (isIn(skillsDir, file)) add(file);
  for (const { name, files } of shipped) {
    for (const [file, text] of files) add(path.join(skillsDir, name, file), text);
  }
  return folders;
}

function whyUserOwned(folder: string, texts: Texts, record: InstallRecord): string | undefined {
  if (fs.lstatSync(folder, { throwIfNoEntry: false })?.isSymbolicLink()) return 'it is a link of yours';
  const { managed } = parseFrontMatter(readText(path.join(folder, 'SKILL.md')) ?? '').fields;
  if (managed === false || managed === 'false') return 'it says "managed: false"';
  const isEdited = [...texts].some(
    ([file, text]) => !isUntouched(readText(file), text, fileRecordOf(record, file)),
  );
  return isEdited ? EDITED : undefined;
}
