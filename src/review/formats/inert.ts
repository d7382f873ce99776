import { oneLine, plain } from '../../base/text/plain.ts';

// Comparisons that follow a locale skip these, so they could hide a command from us but not from a CI runner.
const INVISIBLE = /[\p{Cf}\p{Default_Ignorable_Code_Point}\u2028\u2029]/gu;

/** Foreign text that neither a terminal nor a CI runner will obey, for as long as its lines start where they do. */
export function inert(text: string): string {
  return plain(text)
    .replace(INVISIBLE, '')
    .replace(/##(?=(vso)?\[)/gi, '## ')
    .replace(/^([^\S\n]*):(?=:)/gm, '$1: ');
}

export function inertLine(text: string, maxLength?: number): string {
  return inert(oneLine(text, maxLength));
}
