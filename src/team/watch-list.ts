import fs from 'node:fs';
import path from 'node:path';
import type { Settings } from '../base/config/load.ts';
import { statePath } from '../base/config/paths.ts';
import { entriesOf } from '../base/config/scopes.ts';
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
  const extensions = (await Promise.all(scopes.map((scope) => loadExtensions(scope))))
    .flat()
    .filter(({ handlers }) => handlers.includes('onToolCall'));
  const lines = [
    ...triggers.flatMap(({ command }) =>
      command.map((pattern) => `before ${requiredWord(bareCommandPattern(pattern))}`),
    ),
    ...triggers.flatMap(({ paths, turnEnd }) =>
      turnEnd ? [] : paths.map((glob) => `after ${requiredWord(glob)}`),
    ),
    ...extensions.flatMap(({ match = [''] }) => match.map((text) => `before ${requiredWord(text)}`)),
  ];
  writePrivate(statePath('watch-list'), ['version 1', ...new Set(lines), ''].join('\n'));
}

/** Whether a skill or an extension that applies here was added, changed or removed after the list was written. */
export function isWatchListStale(settings: Pick<Settings, 'project'>): boolean {
  const changedAt = (file: string) => (fs.existsSync(file) ? fs.statSync(file).ctimeMs : 0);
  const writtenAt = changedAt(statePath('watch-list'));
  return ['skills', 'extensions']
    .flatMap((folder) => entriesOf(folder, settings))
    .flatMap((entry) => [path.dirname(entry.path), entry.path, path.join(entry.path, 'SKILL.md')])
    .some((file) => changedAt(file) >= writtenAt);
}

/** The longest literal word that every match of the pattern contains. Braces, brackets and groups are skipped. */
function requiredWord(pattern: string): string {
  const words = pattern.replace(/\{.*\}|\[.*\]|\(.*\)/g, ' ').match(/[\w.-]+/g) ?? [];
  return words.toSorted((a, b) => b.length - a.length)[0] ?? '';
}
