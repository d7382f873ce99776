import fs from 'node:fs';
import path from 'node:path';
import { withTemporaryDir } from '../../base/config/temporary.ts';
import { UsageError } from '../../base/errors.ts';
import { isFolder } from '../../base/files/folders.ts';
import { type CustomSkill, readSkill } from '../../team/skills/catalog.ts';
import { namesIn, readSkillFolder, resolveInside, type SkillContents } from '../skill-copies/folder.ts';
import { fetchArchive, parseGitSource } from './git-source.ts';
import { unzip } from './zip.ts';

export type FetchedSkill = Omit<CustomSkill, 'scope' | 'trusted' | 'path'> & { contents: SkillContents };

/** Reads a skill into memory from a folder, a git URL or an archive. */
export function fetchSkill(source: string, ref?: string): Promise<FetchedSkill> {
  return withTemporaryDir(async (workDir) => {
    const folder = skillRoot(await folderOf(source, ref, workDir));
    const contents = readSkillFolder(folder);
    const skill = readSkill({ scope: 'user', trusted: true, path: folder });
    if (!skill || !contents.has('SKILL.md'))
      throw new UsageError(
        'There is no SKILL.md of 1 MB or less. Name the folder that holds it; in a repository, as URL#subfolder.',
      );
    const { name, description, trigger, unmet } = skill;
    return { name, description, trigger, unmet, contents };
  });
}

async function folderOf(source: string, ref: string | undefined, workDir: string): Promise<string> {
  const repository = parseGitSource(source);
  if (!repository) {
    if (ref) throw new UsageError('--ref is for a git URL. Leave it out.');
    if (isFolder(source)) return path.resolve(source);
    if (!/\.(zip|skill)$/i.test(source) || !fs.statSync(source, { throwIfNoEntry: false })?.isFile())
      throw new UsageError(`${source} is not a folder, a git URL, or a .zip or .skill file.`);
  }
  const archive = repository
    ? await fetchArchive({ ...repository, ref: ref ?? repository.ref }, workDir)
    : source;
  // A skill without a `name` field is named after its folder.
  const name = path.parse(repository ? repository.subfolder || repository.url : source).name;
  const folder = path.join(fs.mkdtempSync(path.join(workDir, 'unpacked-')), name.replace(/^\.*$/, 'skill'));
  await unzip(archive, folder);
  return folder;
}

/** An archive often wraps the skill in one folder. */
function skillRoot(folder: string): string {
  const [only, ...others] = namesIn(folder);
  return only && others.length === 0 && isFolder(path.join(folder, only))
    ? resolveInside(folder, only)
    : folder;
}
