import { StringDecoder } from 'node:string_decoder';
import type { DiffLine, Hunk } from './change.ts';
import { MAX_FILE_BYTES, MAX_OUTPUT_BYTES } from './limits.ts';
import { type GitOptions, streamGit } from './run.ts';

/** What git printed for one pair of versions. */
export interface Comparison {
  /** The `--raw` lines, one per file. */
  entries: string[];
  /** By the text after `diff --git`: the old and the new name, quoted as in the entries. */
  patches: Map<string, Patch>;
}

export interface Patch {
  kind: 'text' | 'binary' | 'too-large';
  hunks: Hunk[];
}

const PATCH_HEADER = 'diff --git ';
const HUNK_HEADER = /^@@ -\S+ \+(\d+)(,0)?/;
const COMMIT_HEADER = /^[0-9a-f]{40,64}$/;
const LINE_TYPES: Partial<Record<string, DiffLine['type']>> = {
  '+': 'added',
  '-': 'removed',
  ' ': 'context',
};

/** Runs one of git's diff commands and parses the output as it arrives, so that memory stays bounded. */
export async function readComparisons(
  cwd: string,
  [subcommand, ...args]: [string, ...string[]],
  options: GitOptions,
): Promise<Comparison[]> {
  const parser = new PatchParser();
  const format = ['--patch', '--unified=3', '--no-prefix'];
  await streamGit(cwd, [subcommand, ...format, ...args], splitLines(parser.read), options);
  return parser.comparisons;
}

function splitLines(onLine: (line: string) => void): (chunk: Buffer) => void {
  const decoder = new StringDecoder();
  let partial = '';
  return (chunk) => {
    for (const [index, piece] of decoder.write(chunk).split('\n').entries()) {
      if (index > 0) {
        onLine(partial);
        partial = '';
      }
      if (partial.length <= MAX_FILE_BYTES) partial += piece;
    }
  };
}

class PatchParser {
  readonly comparisons: Comparison[] = [];
  private patch: Patch = { kind: 'text', hunks: [] };
  private hunk: Hunk | undefined;
  private nextLine = 0;
  private patchSize = 0;
  private room = MAX_OUTPUT_BYTES;

  readonly read = (line: string): void => {
    const type = LINE_TYPES[line.charAt(0)];
    if (type) this.addLine(type, line);
    else if (line.startsWith('@@')) this.startHunk(line);
    else if (line.startsWith(PATCH_HEADER)) this.startPatch(line.slice(PATCH_HEADER.length));
    else if (line.startsWith('Binary files ')) this.patch.kind = 'binary';
    else if (line.startsWith(':')) this.comparison().entries.push(line);
    else if (COMMIT_HEADER.test(line)) this.startComparison();
  };

  private comparison(): Comparison {
    return this.comparisons.at(-1) ?? this.startComparison();
  }

  private startComparison(): Comparison {
    const comparison: Comparison = { entries: [], patches: new Map() };
    this.comparisons.push(comparison);
    return comparison;
  }

  /** A file that changed type has two patches under one name; the second, which adds the new version, wins. */
  private startPatch(names: string): void {
    if (this.patch.kind === 'text') this.room -= this.patchSize;
    this.patch = { kind: 'text', hunks: [] };
    this.hunk = undefined;
    this.patchSize = 0;
    this.comparison().patches.set(names, this.patch);
  }

  private startHunk(header: string): void {
    if (this.patch.kind !== 'text') return;
    const [, start, isEmpty] = HUNK_HEADER.exec(header) ?? [];
    this.nextLine = Number(start) + (isEmpty ? 1 : 0);
    this.hunk = { lines: [] };
    this.patch.hunks.push(this.hunk);
  }

  private addLine(type: DiffLine['type'], line: string): void {
    if (!this.hunk) return;
    this.patchSize += line.length;
    // No patch gets more than a share of the room left, so that large files cannot crowd out small ones.
    if (this.patchSize > Math.min(MAX_FILE_BYTES, this.room / 4)) {
      this.patch.kind = 'too-large';
      this.patch.hunks = [];
      this.hunk = undefined;
      return;
    }
    const text = line.slice(line[1] === '\uFEFF' ? 2 : 1, line.endsWith('\r') ? -1 : undefined);
    this.hunk.lines.push({ type, line: this.nextLine, text });
    if (type !== 'removed') this.nextLine++;
  }
}
