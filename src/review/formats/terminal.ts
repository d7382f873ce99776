import { inert, inertLine } from './inert.ts';

export interface Style {
  colour: boolean;
  /** In columns. */
  width: number;
}

// The terminal's own palette, so that they read on light and dark themes alike.
const COLOUR_CODES = {
  bold: '1',
  dim: '2',
  red: '1;31',
  green: '1;32',
  yellow: '1;33',
  blue: '1;34',
  magenta: '1;35',
  cyan: '36',
};

export type Colour = keyof typeof COLOUR_CODES;

export function paint(text: string, ink: Colour, { colour }: Style): string {
  return colour ? `\u001B[${COLOUR_CODES[ink]}m${text}\u001B[0m` : text;
}

/**
 * Wraps untrusted text into sanitised lines. A word that is too long stays whole, so that a path can still be clicked.
 */
export function wrap(text: string, width: number): string[] {
  const lines: string[] = [];
  for (const word of inertLine(text).split(' ').filter(Boolean)) {
    const last = lines.at(-1);
    if (last !== undefined && last.length + 1 + word.length <= width)
      lines[lines.length - 1] = `${last} ${word}`;
    // Wrapping moves a word to the start of a line, which is where a workflow command counts.
    else lines.push(inert(word));
  }
  return lines;
}
