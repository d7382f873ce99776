import { contentId } from '../../base/text/hash.ts';
import type { Change, DiffLine, FileChange } from '../git/change.ts';
import { findSecrets } from './detect/index.ts';
import type { Secret } from './detect/secret.ts';

/** Where a secret is. It holds no part of the secret, so it is safe to print and to store. */
export interface SecretHit {
  /** The same for one secret in one file, wherever its line moves. */
  id: string;
  /** The same for one secret in any file. */
  valueId: string;
  file: string;
  line: number;
  /** For people: "GitHub token". */
  kind: string;
  commit?: string;
}

/** A hunk as the new version has it. Its context lines may hold the header of a key whose body was replaced. */
interface ScannedHunk {
  file: FileChange;
  lines: DiffLine[];
  text: string;
}

interface Match {
  hit: SecretHit;
  isAllowed: boolean;
}

const ALLOW_COMMENT = /(?:sidecar|gitleaks):allow|pragma: allowlist secret|secretlint-disable-line/;
const ID_LENGTH = 8;

/** A file whose added lines were not scanned. */
export interface Unscanned {
  file: string;
  reason: string;
  remedy: string;
}

export interface ScanResult {
  hits: SecretHit[];
  /** Secrets on a line with a comment such as `sidecar:allow`. */
  allowed: SecretHit[];
  unscanned: Unscanned[];
}

const TOO_LARGE = { reason: 'too large to scan', remedy: 'Check it yourself, or add it to secrets.ignore.' };

/** The secrets that a change adds. A fault in one file costs only that file. `ignore` holds globs of paths to skip. */
export async function scanChange(
  change: Pick<Change, 'files'>,
  { ignore = [] }: { ignore?: string[] } = {},
): Promise<ScanResult> {
  const isIgnored = await pathMatcher(ignore);
  const result: ScanResult = { hits: [], allowed: [], unscanned: [] };
  for (const file of change.files.filter(({ path, status }) => status !== 'deleted' && !isIgnored(path))) {
    const unread = file.unread ?? (file.kind === 'too-large' ? TOO_LARGE : undefined);
    if (unread) result.unscanned.push({ file: file.path, ...unread });
    try {
      for (const { hit, isAllowed } of await scanFile(file)) result[isAllowed ? 'allowed' : 'hits'].push(hit);
    } catch (error) {
      // Only the error's name, since its message may quote the text that was being scanned.
      const reason = `the scan failed with ${error instanceof Error ? error.name : 'an error'}`;
      result.unscanned.push({
        file: file.path,
        reason,
        remedy: 'Check it yourself, and run `sidecar doctor`.',
      });
    }
  }
  return result;
}

async function scanFile(file: FileChange): Promise<Match[]> {
  const hunks = hunksToScan(file);
  const found = await findSecrets(hunks.map(({ text }) => text));
  return hunks.flatMap((hunk, index) => matchesIn(hunk, found[index] ?? []));
}

/** As in .gitignore, a glob with no slash matches at any depth, and a folder stands for all that it holds. */
async function pathMatcher(globs: string[]): Promise<(path: string) => boolean> {
  if (globs.length === 0) return () => false;
  const { default: picomatch } = await import('picomatch');
  const patterns = globs
    .map((glob) => glob.replace(/\/$/, ''))
    .filter(Boolean)
    .map((glob) => (glob.includes('/') ? glob.replace(/^\.?\//, '') : `**/${glob}`))
    .flatMap((glob) => [glob, `${glob}/**`]);
  return picomatch(patterns, { dot: true, nonegate: true });
}

function hunksToScan(file: FileChange): ScannedHunk[] {
  return file.hunks
    .map((hunk) => hunk.lines.filter(({ type }) => type !== 'removed'))
    .filter((lines) => lines.some(({ type }) => type === 'added'))
    .map((lines) => ({ file, lines, text: lines.map(({ text }) => text).join('\n') }));
}

function matchesIn({ file, lines, text }: ScannedHunk, secrets: Secret[]): Match[] {
  const certain = withoutOverlaps(secrets.filter(({ confidence }) => confidence === 'certain'));
  if (certain.length === 0) return [];
  const indexAt = lineFinder(lines);
  const allowed = lines.map((line) => ALLOW_COMMENT.test(line.text));

  return certain.flatMap(({ kind, spans }) => {
    const indexes = spans.map(({ start }) => indexAt(start));
    const [first = 0] = indexes;
    const value = spans.map(({ start, end }) => text.slice(start, end)).join('');
    // People look for a key, and put their comment, on its BEGIN line.
    if (kind === 'private key' && lines[first - 1]?.text.includes('PRIVATE KEY')) indexes.unshift(first - 1);
    const added = indexes.map((index) => lines[index]).find((line) => line?.type === 'added');
    if (!added) return [];
    const hit = {
      id: contentId([file.path, value], ID_LENGTH),
      valueId: contentId([value], ID_LENGTH),
      file: file.path,
      line: added.line,
      kind,
      ...(file.commit && { commit: file.commit }),
    };
    return { hit, isAllowed: indexes.some((index) => allowed[index]) };
  });
}

/** In the order of the text, with one entry for a secret that several rules found. */
function withoutOverlaps(secrets: Secret[]): Secret[] {
  const startOf = ({ spans }: Secret) => spans[0]?.start ?? 0;
  let position = 0;
  return secrets
    .toSorted((a, b) => startOf(a) - startOf(b))
    .filter((secret) => {
      if (startOf(secret) < position) return false;
      position = secret.spans.at(-1)?.end ?? position;
      return true;
    });
}

/** Gives the index of the line that holds an offset. Offsets must be asked for in rising order. */
function lineFinder(lines: DiffLine[]): (offset: number) => number {
  let index = -1;
  let nextStart = 0;
  return (offset) => {
    while (nextStart <= offset) nextStart += (lines[++index]?.text.length ?? 0) + 1;
    return index;
  };
}
