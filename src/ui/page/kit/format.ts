import type { TaskRow } from '../../api.ts';

const HIDDEN = /(?![\t\n\u200D])[\p{Cc}\p{Cf}]/gu;

/** Spells out characters that would hide or reorder text, so that code and commands read as they run. */
export function showHiddenCharacters(text: string): string {
  return text.replace(
    HIDDEN,
    (mark) => `‹U+${mark.codePointAt(0)?.toString(16).toUpperCase().padStart(4, '0')}›`,
  );
}

export function count(amount: number, noun: string): string {
  return `${amount.toLocaleString('en')} ${noun}${amount === 1 ? '' : 's'}`;
}

export function usd(amount: number): string {
  return amount > 0 && amount < 0.01 ? '<$0.01' : `$${amount.toFixed(2)}`;
}

export function tokens(usage: Pick<TaskRow['usage'], 'inputTokens' | 'outputTokens'>): string {
  return (usage.inputTokens + usage.outputTokens).toLocaleString('en', { notation: 'compact' });
}

export function formatTime(time: number | string): string {
  const date = new Date(time);
  return date.toDateString() === new Date().toDateString()
    ? date.toLocaleTimeString([], { hour: 'numeric', minute: '2-digit' })
    : date.toLocaleDateString([], { month: 'short', day: 'numeric' });
}

export function folderName(path: string): string {
  return path.split(/[/\\]/).at(-1) || path;
}

export function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}
