import fs from 'node:fs';
import path from 'node:path';
import type { SkillSummary } from '../../hosts/kit/installer.ts';
import { parseFrontMatter } from './front-matter.ts';

export interface ShippedSkill {
  /** The folder name once installed, which is also the slash command. */
  name: string;
  /** Text by relative path. */
  files: Map<string, string>;
}

/** The skills in a package's `skill/` folder. Hosts keep all skills in one folder, so ours get a prefix. */
export function shippedSkills(packageRoot: string): ShippedSkill[] {
  const root = path.join(packageRoot, 'skill');
  return fs
    .readdirSync(root)
    .filter((folder) => fs.existsSync(path.join(root, folder, 'SKILL.md')))
    .sort()
    .map((folder) => ({
      name: folder === 'sidecar' ? folder : `sidecar-${folder}`,
      files: readFolder(path.join(root, folder)),
    }));
}

export function adaptedSkill({ name, files }: ShippedSkill, adapt: (text: string) => string): ShippedSkill {
  return { name, files: new Map(files).set('SKILL.md', adapt(files.get('SKILL.md') ?? '')) };
}

export function summaryOf({ name, files }: ShippedSkill): SkillSummary {
  const { fields, body } = parseFrontMatter(files.get('SKILL.md') ?? '');
  return { name, description: String(fields.description), body: body.trim() };
}

function readFolder(folder: string): Map<string, string> {
  const names = fs
    .readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((name) => fs.statSync(path.join(folder, name)).isFile());
  return new Map(names.sort().map((name) => [name, fs.readFileSync(path.join(folder, name), 'utf8')]));
}
