import fs from 'node:fs';
import path from 'node:path';
import { UsageError } from '../../base/errors.ts';
import { writePrivate } from '../../base/files/records.ts';
import { openRepository, type Repository } from '../../repo/git/repository.ts';
import { git, splitOutput } from '../../repo/git/run.ts';

/** Patches are made and applied on the bytes as they are on disk, whatever `.gitattributes` would convert. */
const NO_CONVERSION = '* -text -filter -ident -working-tree-encoding\n';
const SHA1_LENGTH = 40;

export async function requireRepository(project: string): Promise<Repository> {
  const repo = await openRepository(project);
  if (repo) return repo;
  throw new UsageError(
    `An agent that writes needs a git repository, and ${project} is in none. Run \`git init\`.`,
  );
}

/** A new repository in `gitDir` for the files in `root`. It reads the objects of `source`, and writes nothing there. */
export async function borrowRepository(
  source: Repository,
  gitDir: string,
  root: string,
): Promise<Repository> {
  const format = source.emptyTree.length === SHA1_LENGTH ? 'sha1' : 'sha256';
  const env = { GIT_DIR: gitDir, GIT_WORK_TREE: root, GIT_INDEX_FILE: path.join(gitDir, 'index') };
  await git(root, ['init', '--template=', `--object-format=${format}`], { env, filters: [] });
  writePrivate(path.join(gitDir, 'objects/info/alternates'), `${source.objectsDir}\n`);
  writePrivate(path.join(gitDir, 'info/attributes'), NO_CONVERSION);

  const [commonDir = ''] = splitOutput(await git(source.root, ['rev-parse', '--git-common-dir'], source));
  for (const name of ['shallow', 'info/exclude']) {
    const file = path.resolve(source.root, commonDir, name);
    if (fs.existsSync(file)) fs.copyFileSync(file, path.join(gitDir, name));
  }
  return { ...source, root, gitDir, objectsDir: path.join(gitDir, 'objects'), env, filters: [] };
}
