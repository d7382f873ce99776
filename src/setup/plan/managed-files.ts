import fs from 'node:fs';
import path from 'node:path';
import type { ManagedFile, Wiring } from '../../hosts/kit/installer.ts';
import type { InstallRecord } from '../../hosts/kit/record.ts';
import { wholeFile } from '../../hosts/kit/whole-file.ts';
import { adaptedSkill, shippedSkills, summaryOf } from '../../team/skills/shipped.ts';
import { skillFiles } from './skill-files.ts';

/** Every file that an install has a say in, and a warning for each skill that the user has taken over. */
export function managedFiles(
  { files, skillsDir, adaptSkill, commandFor }: Wiring,
  packageRoot: string,
  record: InstallRecord,
): { files: ManagedFile[]; warnings: string[] } {
  const shipped = shippedSkills(packageRoot).map((skill) =>
    adaptSkill ? adaptedSkill(skill, adaptSkill) : skill,
  );
  const skills =
    skillsDir === undefined ? { files: [], warnings: [] } : skillFiles(skillsDir, shipped, record);
  const commands = shipped
    .flatMap((skill) => commandFor?.(summaryOf(skill)) ?? [])
    .map(({ file, text }) => wholeFile({ file, holds: 'command' }, text));

  const current = [...files, ...skills.files, ...commands];
  const retired = Object.entries(record.files)
    .filter(([file, { checksums }]) => checksums.length > 0 && !current.some((other) => other.file === file))
    .filter(([file]) => !isIn(skillsDir, file) && fs.existsSync(file))
    .map(([file]) => wholeFile({ file, holds: 'no longer used' }, undefined));
  return { files: [...current, ...retired], warnings: skills.warnings };
}

export function isIn(folder: string | undefined, file: string): boolean {
  return folder !== undefined && file.startsWith(folder + path.sep);
}
