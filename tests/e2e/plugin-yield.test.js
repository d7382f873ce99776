import fs from 'node:fs';
import { checkout, writeFiles } from '../support/files.js';
import { createHome } from '../support/home.js';
import { readJson } from '../support/install.js';
import { createRepo } from '../support/repo.js';

const EVENTS = ['start', 'before', 'after', 'stop', 'background'];
const NO_GATE = ['--no-hook', 'gate'];

/** The events for which the plugin's hook goes on, with its whole payload. */
async function eventsHandled(home, dir, fields) {
  const env = { SIDECAR_ROOT: checkout, CLAUDE_PLUGIN_ROOT: checkout, CLAUDE_PROJECT_DIR: dir };
  const handled = [];
  for (const event of EVENTS) {
    const input = JSON.stringify({ ...fields, text: '$(a) `b` \\ "c"' });
    const script = `sidecar_moment=${event}; . "$SIDECAR_ROOT/hooks/common.sh"; printf %s "$payload"`;
    const { stdout } = await home.run('sh', ['-c', script], { env, input });
    if (stdout === input) handled.push(event);
  }
  return handled;
}

test.each([
  ['no install', [], EVENTS],
  ['a user-wide install', [[]], []],
  ['a project install', [['--project']], []],
  ['an install without the gate', [NO_GATE], ['before']],
  ['a project install without the gate', [['--project', ...NO_GATE]], ['before']],
  ['a project install that yields to one without hooks', [['--project'], ['--no-hooks']], EVENTS],
])('beside %s, the plugin handles just the events that are left', async (_, installs, events) => {
  const [home, { dir }] = [createHome({ name: "it's home" }), createRepo()];
  for (const args of installs) await home.sidecar(['install', ...args], { cwd: dir });
  expect(await eventsHandled(home, dir)).toEqual(events);
});

test('copied entries in a repository, or our command in a permission rule, do not silence the plugin', async () => {
  const [home, installed, clone] = [createHome(), createRepo(), createRepo()];
  await home.sidecar(['install', '--project'], { cwd: installed.dir });
  const settings = fs.readFileSync(`${installed.dir}/.claude/settings.local.json`, 'utf8');
  writeFiles(clone.dir, { '.claude/settings.local.json': settings });
  const { command } = JSON.parse(settings).hooks.PreToolUse[0].hooks[0];
  home.write({ '.claude/settings.json': { permissions: { allow: [command, settings] } } });
  expect(await eventsHandled(home, clone.dir)).toEqual(EVENTS);
});

test.each([
  ['ran', true, []],
  ['did not run', false, EVENTS.slice(1)],
])(
  "if the install's hook %s when the conversation started, the plugin goes by that",
  async (_, ran, events) => {
    const [home, { dir }] = [createHome(), createRepo()];
    await home.sidecar(['install']);
    const [{ command }] = readJson(home.dir, '.claude/settings.json').hooks.SessionStart[0].hooks;
    const input = JSON.stringify({ session_id: 's', cwd: dir, hook_event_name: 'SessionStart' });
    if (ran) await home.run('sh', ['-c', command], { input });
    expect(await eventsHandled(home, dir, { session_id: 's' })).toEqual(events);
  },
);
