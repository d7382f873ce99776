import fs from 'node:fs';
import path from 'node:path';
import { UsageError } from '../../base/errors.ts';
import { type Content, readBlobs } from '../../repo/git/blobs.ts';
import { filtersUnder } from '../../repo/git/filters.ts';
import { isUnder } from '../../repo/git/location.ts';
import { git, splitOutput } from '../../repo/git/run.ts';
import { onGitError } from '../../repo/git/salvage.ts';
import { isSecretFile } from '../../repo/secrets/files.ts';
import type { Version } from './define.ts';
import { literalPathspec, nameInside } from './paths.ts';
import { requireUnfiltered } from './project-text.ts';

const ENTRY = /^(?<mode>\d+) (?:blob |commit )?(?<id>[\da-f]{40,})[^\t]*\t(?<name>.*)$/s;
const LINK_MODE = '120000';
const SUBMODULE_MODE = '160000';
const MAX_LINKS = 8;

interface StoredFile {
  name: string;
  id: string;
  isLink: boolean;
  /** The folder of the repository that has its object. */
  repository: string;
}

/**
 * The files at or under a path in a commit or the index, also in submodules, without secret files. A submodule that
 * this clone lacks is one entry, which cannot be read.
 */
export async function listStored(root: string, version: Version, start: string): Promise<StoredFile[]> {
  const isCheckedOut = (folder: string) => fs.existsSync(path.join(root, folder, '.git'));
  const parts = start === '.' ? [] : start.split('/');
  const outer = parts.map((_, depth) => parts.slice(0, depth + 1).join('/')).find(isCheckedOut) ?? start;
  const command = version.kind === 'commit' ? ['ls-tree', '-r', '-z', version.id] : ['ls-files', '-s', '-z'];
  const output = await git(root, [...command, '--', ...(outer === '.' ? [] : [literalPathspec(outer)])]);

  const files: StoredFile[][] = [];
  for (const entry of splitOutput(output, '\0')) {
    const { mode, id, name } = ENTRY.exec(entry)?.groups ?? {};
    if (!id || !name) continue;
    const inner =
      mode === SUBMODULE_MODE && isCheckedOut(name)
        ? await listStored(path.join(root, name), { kind: 'commit', id }, '.').catch(
            onGitError(() => undefined),
          )
        : undefined;
    if (inner) files.push(inner.map((file) => ({ ...file, name: `${name}/${file.name}` })));
    else if (mode === SUBMODULE_MODE && isUnder(start, name))
      throw new UsageError(`This clone lacks the reviewed version of the submodule ${name}.`);
    else files.push([{ name, id, isLink: mode === LINK_MODE, repository: root }]);
  }
  return files.flat().filter(({ name }) => (start === '.' || isUnder(name, start)) && !isSecretFile(name));
}

/** Like `readShareableText`, for a commit or the index. Links are followed within that version. */
export async function readStoredText(root: string, version: Version, requested: string): Promise<string> {
  let name = nameInside(root, requested);
  for (let links = 0; links <= MAX_LINKS; links++) {
    const [file] = await listStored(root, version, name);
    if (!file)
      throw new UsageError(
        `${requested} is not in the reviewed version, or its submodule is not checked out. Use list_files to find a path.`,
      );
    if (file.name !== name) throw new UsageError(`${requested} is a folder. Use list_files.`);
    await requireUnfiltered(root, name);
    const content = (await contentsOf([file])).get(file.id);
    if (content?.kind !== 'text')
      throw new UsageError(`${requested} is binary, too large or not in this clone.`);
    if (!file.isLink) return content.text;
    name = nameInside(root, path.resolve(root, path.dirname(name), content.text));
  }
  throw new UsageError(`${requested} leads through too many links.`);
}

/** The text of each of these files that a model may see, and the names of those that this clone lacks. */
export async function readStoredTexts(
  root: string,
  version: Version,
  names: string[],
): Promise<{ texts: { name: string; text: string }[]; missing: string[] }> {
  const filtered = await filtersUnder(root, names);
  const wanted = new Set(names.filter((name) => !filtered.has(name)));
  const files = (await listStored(root, version, '.')).filter(
    ({ name, isLink }) => wanted.has(name) && !isLink,
  );
  const contents = await contentsOf(files);
  return {
    texts: files.flatMap(({ name, id }) => {
      const content = contents.get(id);
      return content?.kind === 'text' ? { name, text: content.text } : [];
    }),
    missing: files.flatMap(({ name, id }) => (contents.has(id) ? [] : name)),
  };
}

async function contentsOf(files: StoredFile[]): Promise<Map<string, Content>> {
  const contents = new Map<string, Content>();
  for (const repository of new Set(files.map((file) => file.repository))) {
    const ids = files.flatMap((file) => (file.repository === repository ? file.id : []));
    for await (const [id, content] of readBlobs(repository, ids, {})) contents.set(id, content);
  }
  return contents;
}
