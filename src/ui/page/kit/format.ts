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

/** Unknown is not free, so a cost with an unknown part never reads as a plain amount. */
export function cost({ costUsd, knownCostUsd }: { costUsd: number | null; knownCostUsd: number }): string {
  if (costUsd !== null) return usd(costUsd);
  return knownCostUsd > 0 ? `${usd(knownCostUsd)} + unknown` : 'unknown';
}

export function duration(seconds: number): string {
  const minutes = Math.floor(seconds / 60);
  if (minutes >= 60) return `${Math.floor(minutes / 60)}h ${minutes % 60}m`;
  return minutes > 0 ? `${minutes}m ${seconds % 60}s` : `${seconds}s`;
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
