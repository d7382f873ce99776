import fs from 'node:fs';
import path from 'node:path';
import type { Repository } from './repository.ts';
import { configuredFilters, findRoot, git, splitOutput } from './run.ts';

/** A configured program that rewrites a file before git stores it. */
export interface Filter {
  name: string;
  encrypts: boolean;
}

const DRIVER_SETTING = String.raw`^filter\..*\.(clean|process)$`;
const ENCRYPTING = /crypt|strongbox|ansible-vault|\b(?:sops|r?age|agebox|gpg2?|openssl enc)\b/i;

/** The filter of each of these files that has one. An attribute alone is none: git then stores the file as it is. */
export async function filtersOf(
  { root, env, filters }: Pick<Repository, 'root' | 'filters'> & { env?: Record<string, string> },
  names: string[],
): Promise<Map<string, Filter>> {
  if (names.length === 0) return new Map();
  const keys = filters ?? (await configuredFilters(root, env));
  if (keys.length === 0) return new Map();

  const input = names.map((name) => `${name}\0`).join('');
  const output = await git(root, ['check-attr', '-z', '--stdin', 'filter'], { env, input, filters: keys });
  const marked = [...output.matchAll(/([^\0]+)\0filter\0([^\0]*)\0/g)].filter(
    ([, , value]) => value !== 'unspecified',
  );
  if (marked.length === 0) return new Map();

  const drivers = await readDrivers(root, env);
  return new Map(
    marked.flatMap(([, name = '', value = '']) => {
      const filter = drivers.get(value);
      return filter ? [[name, filter] as const] : [];
    }),
  );
}

/** The same for files under any folder, each by the rules of the repository that holds it, if one does. */
export async function filtersUnder(folder: string, names: string[]): Promise<Map<string, Filter>> {
  const owners = new Map<string, string>();
  const ownerOf = (dir: string): string => {
    const isTop = dir === folder || dir === path.dirname(dir);
    const owner =
      owners.get(dir) ?? (isTop || fs.existsSync(path.join(dir, '.git')) ? dir : ownerOf(path.dirname(dir)));
    owners.set(dir, owner);
    return owner;
  };
  const groups = new Map<string, Map<string, string>>();
  for (const name of names) {
    const file = path.resolve(folder, name);
    const owner = ownerOf(path.dirname(file));
    const inOwner = path.relative(owner, file).replaceAll(path.sep, '/');
    groups.set(owner, (groups.get(owner) ?? new Map<string, string>()).set(inOwner, name));
  }

  const found = new Map<string, Filter>();
  for (const [root, group] of groups) {
    const filters = await configuredFilters(root, undefined);
    if (filters.length === 0 || !(await findRoot(root))) continue;
    for (const [name, filter] of await filtersOf({ root, filters }, [...group.keys()]))
      found.set(group.get(name) ?? name, filter);
  }
  return found;
}

async function readDrivers(root: string, env?: Record<string, string>): Promise<Map<string, Filter>> {
  const output = await git(root, ['config', '-z', '--get-regexp', DRIVER_SETTING], { env, okCodes: [1] });
  // The last value of a key counts, and an empty one switches the program off.
  const commands = new Map(
    splitOutput(output, '\0').map((setting) => {
      const [key = '', ...lines] = setting.split('\n');
      return [key, lines.join('\n')];
    }),
  );
  return new Map(
    [...commands]
      .filter(([, command]) => command)
      .map(([key, command]) => {
        const name = key.slice('filter.'.length, key.lastIndexOf('.'));
        // A folder's name says nothing about the program in it.
        const words = command.split(/\s+/).map((word) => path.win32.basename(word));
        return [name, { name, encrypts: ENCRYPTING.test([name, ...words].join(' ')) }];
      }),
  );
}
