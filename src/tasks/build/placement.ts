import fs from 'node:fs';
import { gitIn, type Repository } from '../../repo/git/repository.ts';

// Git merges by lines. If the user has moved or renamed blocks that look alike, a change can merge cleanly into the
// wrong one. So each change must still stand under the lines that enclosed it, unless those are gone.

const HUNK = /^@@ -(\d+)(?:,(\d+))? .*\n((?:[-+\\].*(?:\n|$))*)/gm;
/** A section of an INI or TOML file, or of Markdown, holds its lines without indenting them. */
const SECTION = /^(\[.+\]$|#{2,6} )/;

interface Placed {
  /** The removed and added lines. */
  text: string;
  enclosing: string[];
}

/** Whether each change from `base` to `theirs` is in the same block in `merged`. All four are paths of files. */
export async function keepsPlaces(
  repo: Repository,
  { base, ours, theirs, merged }: Record<'base' | 'ours' | 'theirs' | 'merged', string>,
): Promise<boolean> {
  const [meant, made] = await Promise.all([changesOf(repo, base, theirs), changesOf(repo, ours, merged)]);
  const remaining = new Set(linesOf(ours).map((line) => line.trim()));
  return made.every(({ text, enclosing }) => {
    const alike = meant.filter((change) => change.text === text);
    const isInPlace = (line: string) => enclosing.includes(line) || !remaining.has(line);
    return alike.length === 0 || alike.some((change) => change.enclosing.every(isInPlace));
  });
}

async function changesOf(repo: Repository, from: string, to: string): Promise<Placed[]> {
  const options = [
    '--no-index',
    '--no-color',
    '--no-ext-diff',
    '--no-textconv',
    '-U0',
    '--inter-hunk-context=0',
  ];
  const diff = await gitIn(repo, ['diff', ...options, from, to], { okCodes: [1] });
  const lines = linesOf(from);
  return [...diff.replaceAll('\r', '').matchAll(HUNK)].map(([, start, length, text = '']) => {
    // A hunk that only adds lines names the line before it.
    const above = lines.slice(0, Number(start) - (length === '0' ? 0 : 1));
    return { text, enclosing: enclosingLines(above, /^[-+](.*\S)/m.exec(text)?.[1] ?? '') };
  });
}

/** The lines above that are indented less and less, and the nearest heading of a section. */
function enclosingLines(above: string[], line: string): string[] {
  const depthOf = (text: string) => (SECTION.test(text) ? -1 : text.search(/\S/));
  const enclosing = [];
  let depth = depthOf(line);
  for (const text of above.toReversed()) {
    if (!/\w/.test(text) || depthOf(text) >= depth) continue;
    enclosing.push(text.trim());
    depth = depthOf(text);
  }
  return enclosing;
}

function linesOf(file: string): string[] {
  return fs.readFileSync(file, 'utf8').split(/\r?\n/);
}
