import type { Settings } from '../base/config/load.ts';
import { statePath } from '../base/config/paths.ts';
import { trustedProjects } from '../base/config/trust.ts';
import { writePrivate } from '../base/files/records.ts';
import { bareCommandPattern } from '../repo/shell/patterns.ts';
import { loadExtensions } from './extensions/registry.ts';
import { listAutoSkills } from './skills/auto.ts';

/**
 * Tells hooks/policy.sh which words in a call are worth starting Node for, on behalf of custom triggers and extensions:
 * one `before WORD` or `after WORD` a line, where no word means every call. It is a cache, made anew from the files.
 */
export async function writeWatchList(): Promise<void> {
  const scopes: Pick<Settings, 'project'>[] = [
    {},
    ...trustedProjects().map((dir) => ({ project: { dir, trust: 'trusted' as const } })),
  ];
  const triggers = scopes.flatMap(listAutoSkills).map(({ trigger }) => trigger);
  const extensions = (await Promise.all(scopes.map(loadExtensions)))
    .flat()
    .filter(({ handlers }) => handlers.includes('onToolCall'));
  const lines = [
    ...triggers.flatMap(({ command }) =>
      command.map((pattern) => `before ${tellingWord(bareCommandPattern(pattern))}`),
    ),
    ...triggers.flatMap(({ paths, turnEnd }) =>
      turnEnd ? [] : paths.map((glob) => `after ${tellingWord(glob)}`),
    ),
    ...extensions.flatMap(({ match = [''] }) => match.map((text) => `before ${tellingWord(text)}`)),
  ];
  writePrivate(statePath('watch-list'), ['version 1', ...new Set(lines), ''].join('\n'));
}

/** The longest plain word that any match must hold. Alternatives and classes need not be there. */
function tellingWord(pattern: string): string {
  const words = pattern.replace(/\{.*\}|\[.*\]|\(.*\)/g, ' ').match(/[\w.-]+/g) ?? [];
  return words.toSorted((a, b) => b.length - a.length)[0] ?? '';
}
