import fs from 'node:fs';
import path from 'node:path';
import type { FileChange } from './change.ts';
import { gitIn, nextParents, openRepository, type Repository } from './repository.ts';
import { splitOutput } from './run.ts';
import { diffWorkingTree } from './working-tree.ts';

const GITLINK_MODE = '160000 ';

/** Uncommitted work, with that inside submodules and nested repositories, which git's own diff passes over. */
export async function diffWithNested(repo: Repository): Promise<FileChange[]> {
  const [own, index] = await Promise.all([
    diffWorkingTree(repo, nextParents(repo)),
    gitIn(repo, ['ls-files', '--stage', '-z']),
  ]);
  const linked = splitOutput(index, '\0').flatMap((entry) =>
    entry.startsWith(GITLINK_MODE) ? entry.slice(entry.indexOf('\t') + 1) : [],
  );
  const names = new Set([...linked, ...own.flatMap((file) => (file.kind === 'submodule' ? file.path : []))]);

  const files = [own];
  for (const name of names) {
    const folder = path.join(repo.root, name);
    const nested = fs.existsSync(path.join(folder, '.git')) ? await openRepository(folder) : undefined;
    // A link in its place may lead anywhere, even back here.
    if (!nested || path.resolve(nested.root) !== folder) continue;
    files.push(
      (await diffWithNested(nested)).map((file) => ({
        ...file,
        path: `${name}/${file.path}`,
        blob: undefined,
      })),
    );
  }
  return files.flat();
}
