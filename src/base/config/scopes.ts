import path from 'node:path';
import { listFolderIfReadable, statIfReadable } from '../files/folders.ts';
import { isLitter } from '../files/litter.ts';
import { PACKAGE_ROOT } from '../package.ts';
import type { Settings } from './load.ts';
import { configDir } from './paths.ts';
import { PROJECT_FOLDER } from './project.ts';

export type Scope = 'built-in' | 'user' | 'project';

export interface ScopedEntry {
  scope: Scope;
  /** False for a project's files until the user has trusted them. */
  trusted: boolean;
  path: string;
}

/** What lies in `agents/`, `skills/` or `extensions/` of each scope, farthest first, without litter and unreadable entries. */
export function entriesOf(folder: string, { project }: Pick<Settings, 'project'>): ScopedEntry[] {
  const scopes: ScopedEntry[] = [
    { scope: 'built-in', trusted: true, path: path.join(PACKAGE_ROOT, 'built-in') },
    { scope: 'user', trusted: true, path: configDir() },
    ...(project
      ? [
          {
            scope: 'project' as const,
            trusted: project.trust === 'trusted',
            path: path.join(project.dir, PROJECT_FOLDER),
          },
        ]
      : []),
  ];
  return scopes.flatMap((scope) =>
    listFolderIfReadable(path.join(scope.path, folder))
      .filter((name) => !name.startsWith('.') && !isLitter(name))
      .sort()
      .map((name) => ({ ...scope, path: path.join(scope.path, folder, name) }))
      .filter((entry) => statIfReadable(entry.path)),
  );
}

/** Of two entries with one name, the nearer scope's wins, unless that entry is untrusted. */
export function nearestByName<T extends { name: string; trusted: boolean }>(items: T[]): T[] {
  const byName = new Map<string, T>();
  for (const item of items)
    if (item.trusted || !byName.has(item.name.toLowerCase())) byName.set(item.name.toLowerCase(), item);
  return [...byName.values()];
}
