// The order in which the folders of src/ may import one another, as zones for the linter's `no-restricted-paths`.
import fs from 'node:fs';
import path from 'node:path';

/**
 * For each folder, its subfolders from top to bottom: each may import only those after it. `.` stands for the files
 * that lie in the folder itself. Folders that share one entry may not import each other.
 */
const ORDER = {
  src: 'entries cli mcp ui setup watch tasks review team hosts models repo base',
  'src/base': 'config files text .',
  'src/cli': '. commands wizard terminal',
  'src/hosts': '. codex|cursor|desktop|gemini|opencode claude kit',
  'src/hosts/claude': '. transcript',
  'src/hosts/opencode': 'plugin .',
  'src/mcp': '. tools',
  'src/models': '. agent-cli|api|servers catalog|tools core context',
  'src/models/agent-cli': '. drivers',
  'src/models/api': '. clients',
  'src/repo': 'secrets git shell',
  'src/repo/secrets': '. detect',
  'src/repo/shell': '. powershell',
  'src/review': '. formats|memory|merge|bmad material findings',
  'src/setup': 'doctor|git-hook|preferences|skills|statusline|update install skill-copies plan',
  'src/tasks': 'worker . build requests spend|store',
  'src/team': '.|policy extensions|skills',
  'src/ui': 'page|server .',
  'src/ui/page': '. views task diff kit',
  'src/watch': '.|hooks|replay gate|offers triggers session digest activity',
  'src/watch/digest': '. edits runs',
  'src/watch/triggers': '. stuck',
  'src/watch/triggers/stuck': 'rules .',
};

const isCode = (name) => /(?<!\.d)\.tsx?$/.test(name);

/** Throws for a folder that has no place in the order, so that a new one cannot escape the check. */
export function importZones(folder = 'src') {
  const members = membersOf(folder);
  const order = ORDER[folder] ?? '.';
  const levels = order.split(' ').map((level) => level.split('|'));
  const levelOf = (name) => levels.findIndex((level) => level.includes(name));

  const zones = [...members].flatMap(([name, paths]) => {
    if (levelOf(name) === -1) throw new Error(`Give ${folder}/${name} a place in import-order.js.`);
    const notBelow = [...members.keys()].filter((other) => other !== name && levelOf(other) <= levelOf(name));
    const message = `In ${folder}/, imports go from left to right: ${order.replace('.', '(own files)')}. See import-order.js.`;
    return notBelow.map((other) => ({ target: paths, from: members.get(other), message }));
  });
  const subfolders = [...members.keys()].filter((name) => name !== '.');
  return [...zones, ...subfolders.flatMap((name) => importZones(`${folder}/${name}`))];
}

/** The paths of each subfolder that holds code, and under `.` those of the folder's own files. */
function membersOf(folder) {
  const absolute = (name = '') => path.join(import.meta.dirname, folder, name);
  const entries = fs.readdirSync(absolute(), { withFileTypes: true });
  const files = entries.filter(({ name }) => isCode(name)).map(({ name }) => absolute(name));
  const members = new Map(files.length > 0 ? [['.', files]] : []);
  for (const { name } of entries.filter((entry) => entry.isDirectory()))
    if (fs.readdirSync(absolute(name), { recursive: true }).some(isCode)) members.set(name, [absolute(name)]);
  return members;
}
