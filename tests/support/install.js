import fs from 'node:fs';
import path from 'node:path';
import { runInstaller } from '../../src/setup/install/run.ts';
import { checkout, tempDir, writeFiles } from './files.js';

const sourcing = (script) =>
  `SIDECAR_ROOT="\${CLAUDE_PLUGIN_ROOT}"; [ ! -r "$SIDECAR_ROOT/hooks/${script}" ] || . "$SIDECAR_ROOT/hooks/${script}"`;

export const hook = (script, extra) => ({ type: 'command', command: sourcing(script), ...extra });

const HOOKS = {
  PreToolUse: [{ matcher: 'Bash', hooks: [hook('pre-tool-use.sh', { timeout: 150 })] }],
  PostToolUse: [{ matcher: 'Bash|Edit', hooks: [hook('post-tool-use.sh', { async: true })] }],
  Stop: [{ hooks: [hook('stop.sh'), hook('stop-later.sh', { asyncRewake: true })] }],
};

/** A small release with hooks and skills of its own, whose program prints its arguments. */
export function createRelease({ hooks = HOOKS, files = {}, folder = 'package', ...overrides } = {}) {
  const packageRoot = writeFiles(path.join(tempDir(), folder), {
    'bin/sidecar.js': 'console.log("ran", ...process.argv.slice(2));',
    'hooks/hooks.json': { hooks },
    'hooks/mcp.sh': fs.readFileSync(`${checkout}/hooks/mcp.sh`),
    'hooks/node.sh': fs.readFileSync(`${checkout}/hooks/node.sh`),
    'hooks/pre-tool-use.sh': '"$SIDECAR_NODE" "$SIDECAR_ROOT/bin/sidecar.js" hook',
    'skill/sidecar/SKILL.md': '---\nname: sidecar\n---\nAsk.\n',
    'skill/auto-review/SKILL.md': '---\nname: sidecar-auto-review\n---\nReview.\n',
    ...files,
  });
  const launch = { packageRoot, node: process.execPath, platform: 'linux', ...overrides };
  const run =
    (action) =>
    ({ project, dryRun } = {}) =>
      runInstaller({ action, host: 'claude', launch, project }, { dryRun });
  return { packageRoot, install: run('install'), uninstall: run('uninstall') };
}

export const readJson = (...parts) => JSON.parse(fs.readFileSync(path.join(...parts), 'utf8'));

/** Every file, folder and link under `root`, with bytes and modes. */
export function snapshot(root) {
  const names = fs.readdirSync(root, { recursive: true }).sort();
  return Object.fromEntries(names.map((name) => [name, describeEntry(path.join(root, name))]));
}

function describeEntry(file) {
  const stats = fs.lstatSync(file);
  if (stats.isSymbolicLink()) return { link: fs.readlinkSync(file) };
  return { mode: stats.mode, bytes: stats.isFile() && fs.readFileSync(file, 'latin1') };
}
