import path from 'node:path';
import type { FileEdit } from '../kit/tool-use.ts';

type Written = Pick<FileEdit, 'file' | 'replacements'>;

const FILE_START = /^(?=\*\*\* (?:Add|Update|Delete) File: )/m;
const HEADING = /^\*\*\* (Add|Update|Delete) File: (.+)/;
const MOVE = /^\*\*\* Move to: (.+)/m;
const HUNK_START = /^@@.*/m;

/** What the text of an `apply_patch` call does to each file. */
export function editsOf(patch: string, cwd: string): Written[] {
  return patch.split(FILE_START).flatMap((section) => {
    const [, action, name] = HEADING.exec(section) ?? [];
    if (name === undefined) return [];
    const file = path.resolve(cwd, (MOVE.exec(section)?.[1] ?? name).trim());
    if (action === 'Add') return { file, replacements: [{ after: sideOf(section, '+') }] };
    const hunks = section
      .split(HUNK_START)
      .map((hunk) => ({ before: sideOf(hunk, '-'), after: sideOf(hunk, '+') }));
    return { file, replacements: hunks.filter(({ before, after }) => before !== after) };
  });
}

function sideOf(hunk: string, sign: '+' | '-'): string {
  return hunk
    .split(/\r?\n/)
    .filter((line) => line.startsWith(sign) || line.startsWith(' '))
    .map((line) => `${line.slice(1)}\n`)
    .join('');
}
