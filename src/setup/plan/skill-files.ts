import fs from 'node:fs';
import path from 'node:path';
import { readText } from '../../base/files/text.ts';
import type { ManagedFile } from '../../hosts/kit/installer.ts';
import { memoryOf, type InstallRecord } from '../../hosts/kit/record.ts';
import { EDITED, isUntouched, wholeFile } from '../../hosts/kit/whole-file.ts';
import { parseFrontMatter } from '../../team/skills/front-matter.ts';
import type { ShippedSkill } from '../../team/skills/shipped.ts';

export interface SkillFiles {
  files: ManagedFile[];
  /** One line for each skill that the user has taken over. */
  warnings: string[];
}

/** The files of the skills that are shipped now or were before. A skill is managed as a whole or not at all. */
export function skillFiles(skillsDir: string, shipped: ShippedSkill[], record: InstallRecord): SkillFiles {
  const result: SkillFiles = { files: [], warnings: [] };
  for (const [folder, texts] of skillFolders(skillsDir, shipped, record)) {
    const reason = whyTakenOver(folder, texts, record);
    if (reason) result.warnings.push(`Kept ${folder} as it is: ${reason}.`);
    else result.files.push(...[...texts].map(([file, text]) => wholeFile({ file, holds: 'skill' }, text)));
  }
  return result;
}

/** The shipped text by file; undefined for a file that only an earlier release had. */
type Texts = Map<string, string | undefined>;

function skillFolders(skillsDir: string, shipped: ShippedSkill[], record: InstallRecord): Map<string, Texts> {
  const folders = new Map<string, Texts>();
  const add = (file: string, text?: string): void => {
    const [name = ''] = path.relative(skillsDir, file).split(path.sep);
    const folder = path.join(skillsDir, name);
    folders.set(folder, (folders.get(folder) ?? (new Map() as Texts)).set(file, text));
  };
  for (const file of Object.keys(record.files)) if (file.startsWith(skillsDir + path.sep)) add(file);
  for (const { name, files } of shipped) {
    for (const [file, text] of files) add(path.join(skillsDir, name, file), text);
  }
  return folders;
}

function whyTakenOver(folder: string, texts: Texts, record: InstallRecord): string | undefined {
  if (fs.lstatSync(folder, { throwIfNoEntry: false })?.isSymbolicLink()) return 'it is a link of yours';
  const { managed } = parseFrontMatter(readText(path.join(folder, 'SKILL.md')) ?? '').fields;
  if (managed === false || managed === 'false') return 'it says "managed: false"';
  const isEdited = [...texts].some(
    ([file, text]) => !isUntouched(readText(file), text, memoryOf(record, file)),
  );
  return isEdited ? EDITED : undefined;
}
