import fs from 'node:fs';
import path from 'node:path';
import type { FileChange } from './change.ts';
import { diffIndex, diffTree } from './diff.ts';
import { filteredFile } from './filtered-files.ts';
import { filtersOf } from './filters.ts';
import {
  type IndexEntry,
  listDifferences,
  listEntries,
  type Paths,
  removalOf,
  withSpareIndex,
  writeEntries,
} from './index-entries.ts';
import { isInside, locate, nameIn } from './location.ts';
import { gitIn, type Repository } from './repository.ts';
import { listDirtyFiles, type Selection, stageFiles, withLeftOut } from './scratch.ts';
import { onlyTouched } from './touched.ts';
import { readWorkTreeFile, statEntry } from './version.ts';

/** The index and the work tree as a script will leave them, kept in a scratch copy and in memory. */
export class Staging {
  /** The files that the script has written by now. Undefined for one that it has removed. */
  private readonly written = new Map<string, string | undefined>();
  /** Filtered files that were moved and not edited: the index already has their stored form. */
  private readonly movedAsStored = new Set<string>();
  private readonly textByBlob = new Map<string | undefined, string>();
  private leftOut: FileChange[] = [];

  constructor(private readonly scratch: Repository) {}

  write(file: string, text: string, append: boolean): void {
    const location = locate(file);
    const name = nameIn(this.scratch.root, location);
    if (!isInside(this.scratch.root, location) || name.split('/').includes('.git')) return;
    this.movedAsStored.delete(name);
    this.written.set(name, (append ? (this.read(name) ?? '') : '') + text);
  }

  copy(source: string, destination: string, append: boolean): void {
    const text = this.read(nameIn(this.scratch.root, locate(source)));
    if (text !== undefined) this.write(destinationFile(source, destination), text, append);
  }

  async add(selection: Selection): Promise<void> {
    const ignoreFlags = selection.reach === 'untracked' ? this.writtenIgnoreRules() : [];
    const dirty = await listDirtyFiles(this.scratch, selection, ignoreFlags);
    const onDisk = dirty.filter(({ name }) => !this.written.has(name));
    this.leftOut = withLeftOut(this.leftOut, await stageFiles(this.scratch, onDisk));

    const written = await this.selectWritten(selection, ignoreFlags);
    const filters = await filtersOf(this.scratch, [...namesOf(written)]);
    const tracked = namesOf(filters.size > 0 ? await listEntries(this.scratch, selection) : []);
    const entries = [];
    for (const entry of written) {
      const { name } = entry;
      const filter = filters.get(name);
      if (filter && this.movedAsStored.has(name)) continue;
      if (filter && this.written.get(name) !== undefined) {
        const status = tracked.has(name) ? 'modified' : 'added';
        this.leftOut = withLeftOut(this.leftOut, [filteredFile({ path: name, status }, filter, true)]);
      } else entries.push(await this.store(entry));
    }
    await writeEntries(this.scratch, entries);
  }

  async remove(paths: Paths, keepFiles: boolean): Promise<void> {
    const entries = await listEntries(this.scratch, paths);
    await writeEntries(this.scratch, entries.map(removalOf));
    if (keepFiles) return;
    for (const { name } of entries) {
      this.written.set(name, undefined);
      this.movedAsStored.delete(name);
    }
  }

  async move(source: string, destination: string): Promise<void> {
    const { root } = this.scratch;
    const from = nameIn(root, locate(source));
    const to = nameIn(root, locate(destinationFile(source, destination)));
    const moved = (name: string) => to + name.slice(from.length);
    const paths = { cwd: root, pathspecs: [`:(literal)${from}`] };
    const entries = await listEntries(this.scratch, paths);
    if (entries.length === 0) return;

    // A folder takes its untracked files along.
    const dirty = await listDirtyFiles(this.scratch, { ...paths, reach: 'untracked' });
    const onDisk = [...namesOf(entries)].filter((name) => !this.written.has(name));
    const filtered = await filtersOf(this.scratch, onDisk);
    const dirtyNames = namesOf(dirty);
    const touched = await onlyTouched(
      this.scratch,
      [...filtered.keys()].filter((name) => dirtyNames.has(name)),
    );
    for (const name of namesOf([...entries, ...dirty])) {
      const isAsStored = filtered.has(name) && (!dirtyNames.has(name) || touched.has(name));
      if (this.movedAsStored.delete(name) || isAsStored) this.movedAsStored.add(moved(name));
      this.written.set(moved(name), this.read(name)).set(name, undefined);
    }
    const renamed = entries.map((entry) => ({ ...entry, name: moved(entry.name) }));
    await writeEntries(this.scratch, [...entries.map(removalOf), ...renamed]);
  }

  async restore(tree: string, paths: Paths): Promise<void> {
    const differences = await listDifferences(this.scratch, tree, paths);
    await writeEntries(
      this.scratch,
      differences.map(({ inTree }) => inTree),
    );
  }

  /** The tree of the whole index. */
  writeTree(): Promise<string> {
    return treeOf(this.scratch);
  }

  /** The tree of `base` with only these paths taken from the index. */
  async writePartialTree(base: string, paths: Paths): Promise<string> {
    if (paths.pathspecs.length === 0) return `${base}^{tree}`;
    const spare = withSpareIndex(this.scratch);
    const [differences] = await Promise.all([
      listDifferences(this.scratch, base, paths),
      gitIn(spare, ['read-tree', base]),
    ]);
    await writeEntries(
      spare,
      differences.map(({ inIndex }) => inIndex),
    );
    return treeOf(spare);
  }

  /** What a commit of `tree`, or else of the index, adds to `parents`. */
  async commit(parents: string[], tree: string | undefined): Promise<FileChange[]> {
    const files = await (tree ? diffTree(this.scratch, parents, tree) : diffIndex(this.scratch, parents));
    const withTexts = files.map((file) => {
      const futureText = this.textByBlob.get(file.blob);
      return futureText === undefined ? file : { ...file, futureText };
    });
    return withLeftOut(withTexts, this.leftOut.splice(0));
  }

  private read(name: string): string | undefined {
    if (this.written.has(name)) return this.written.get(name);
    const content = readWorkTreeFile(this.scratch.root, name);
    return content?.kind === 'text' ? content.text : undefined;
  }

  /** Lets `echo .env >> .gitignore && git add -A` leave the file out, as it will. */
  private writtenIgnoreRules(): string[] {
    const rules = this.written.get('.gitignore');
    if (rules === undefined) return [];
    const file = `${this.scratch.env.GIT_INDEX_FILE}.ignore`;
    fs.writeFileSync(file, rules);
    return [`--exclude-from=${file}`];
  }

  /** The written files are not on disk yet, so git matches the pathspecs against an index of their names. */
  private async selectWritten(selection: Selection, ignoreFlags: string[]): Promise<IndexEntry[]> {
    if (this.written.size === 0) return [];
    const spare = withSpareIndex(this.scratch);
    const placeholders = [...this.written.keys()].map((name) => ({
      name,
      mode: '100644',
      blob: spare.emptyTree,
    }));
    await writeEntries(spare, placeholders);

    const matches = await listEntries(spare, selection);
    if (selection.reach === 'ignored') return matches;
    const [tracked, barred] = await Promise.all([
      listEntries(this.scratch, selection).then(namesOf),
      selection.reach === 'tracked'
        ? namesOf(matches)
        : listEntries(spare, selection, ['--ignored', '--exclude-standard', ...ignoreFlags]).then(namesOf),
    ]);
    return matches.filter(({ name }) => tracked.has(name) || !barred.has(name));
  }

  private async store(entry: IndexEntry): Promise<IndexEntry> {
    const text = this.written.get(entry.name);
    if (text === undefined) return removalOf(entry);
    const blob = (await gitIn(this.scratch, ['hash-object', '-w', '--stdin'], { input: text })).trim();
    this.textByBlob.set(blob, text);
    return { ...entry, blob };
  }
}

async function treeOf(scratch: Repository): Promise<string> {
  return (await gitIn(scratch, ['write-tree', '--missing-ok'])).trim();
}

function destinationFile(source: string, destination: string): string {
  return statEntry(destination)?.isDirectory() ? path.join(destination, path.basename(source)) : destination;
}

function namesOf(entries: { name: string }[]): Set<string> {
  return new Set(entries.map(({ name }) => name));
}
