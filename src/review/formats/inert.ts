import { oneLine, plain } from '../../base/text/plain.ts';

// Locale-aware comparisons ignore these characters, so a CI runner could see a command that our patterns miss.
const INVISIBLE = /[\p{Cf}\p{Default_Ignorable_Code_Point}\u2028\u2029]/gu;

/**
 * Sanitises untrusted text so that no terminal or CI runner reads a command in it. Apply it again after re-wrapping
 * lines.
 */
export function inert(text: string): string {
  return plain(text)
    .replace(INVISIBLE, '')
    .replace(/##(?=(vso)?\[)/gi, '## ')
    .replace(/^([^\S\n]*):(?=:)/gm, '$1: ');
}

export function inertLine(text: string, maxLength?: number): string {
  return inert(oneLine(text, maxLength));
}
