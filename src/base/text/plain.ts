import { stripVTControlCharacters } from 'node:util';

// Control characters other than tab and newline, and the marks that reorder text on screen.
const UNPRINTABLE = /(?![\t\n])[\p{Cc}\u202A-\u202E\u2066-\u2069]/gu;

/** Makes text from a model, a repository or a command safe to print: it cannot move the cursor or recolour. */
export function plain(text: string): string {
  return stripVTControlCharacters(text).replace(UNPRINTABLE, '');
}

export function oneLine(text: string, maxLength = Infinity): string {
  const line = plain(text).replace(/\s+/g, ' ').trim();
  return line.length <= maxLength ? line : `${line.slice(0, maxLength - 1)}…`;
}

/** Cuts the middle out of long text: the start says what ran, the end says how it went. */
export function headAndTail(text: string, maxLength: number): string {
  if (text.length <= maxLength) return text;
  const half = Math.floor(maxLength / 2);
  return `${text.slice(0, half)}\n[… ${text.length - 2 * half} characters left out …]\n${text.slice(-half)}`;
}

export function count(amount: number, noun: string): string {
  return `${amount} ${noun}${amount === 1 ? '' : 's'}`;
}

export function bulletList(items: string[], maxItems = 10): string {
  const rest = items.length > maxItems ? [`and ${items.length - maxItems} more`] : [];
  return [...items.slice(0, maxItems), ...rest].map((item) => `- ${item}`).join('\n');
}
