import fs from 'node:fs';
import { createHome } from '../../support/home.js';
import { snapshot } from '../../support/install.js';
import { ENTER, inTerminal } from '../../support/terminal.js';

const RULES = ['status', 'read', 'list', 'guide', 'abort'].map((name) => `mcp__sidecar__sidecar_${name}`);
const ALLOW = ['setup', '--allow-local-tools'];

async function installed(text, installFlags = []) {
  const home = createHome({ env: { OPENAI_API_KEY: 'dummy' } });
  if (text !== undefined) home.write({ '.claude/settings.json': text });
  const before = snapshot(home.dir);
  await home.sidecar(['install', ...installFlags]);
  const read = () => fs.readFileSync(`${home.dir}/.claude/settings.json`, 'utf8');
  return { home, before, read, settings: () => JSON.parse(read()) };
}

test.each([
  [undefined, []],
  ['{ }', []],
  ['{"permissions":null}', []],
  ['{\r\n\t"permissions": { "allow": [ ] }\r\n}', []],
  ['{\n  "permissions": {\n    "deny": ["Read(.env)"]\n  }\n}\n', []],
  [`{"permissions": {"allow": ["Bash(ls)", "${RULES[1]}"]}}`, ['Bash(ls)', RULES[1]]],
])('in %j the rules outlast installs, and uninstall restores every byte', async (text, own) => {
  const { home, before, read, settings } = await installed(text);
  const { permissions, ...others } = settings();
  expect((await home.sidecar(ALLOW)).exitCode).toBe(0);
  const allow = [...new Set([...own, ...RULES])];
  expect(settings()).toEqual({ ...others, permissions: { ...permissions, allow } });

  const allowed = read();
  for (const args of [ALLOW, ['install'], ['update', '--rewire']]) await home.sidecar(args);
  expect(read()).toBe(allowed);
  await home.sidecar(['uninstall']);
  expect(snapshot(home.dir)).toEqual(before);
});

test('in an install without hooks, the file that was made for the rules is removed', async () => {
  const { home, settings } = await installed(undefined, ['--no-hooks']);
  await home.sidecar(ALLOW);
  await home.sidecar(['install']);
  expect(settings()).toEqual({ permissions: { allow: RULES } });
  await home.sidecar(['uninstall']);
  expect(snapshot(home.dir)).toEqual({});
});

test("the user's later edits of the rules stand", async () => {
  const { home, settings } = await installed();
  await home.sidecar(ALLOW);
  const allow = [...RULES.slice(1), 'mcp__sidecar__sidecar_review'];
  home.write({ '.claude/settings.json': { ...settings(), permissions: { allow } } });
  await home.sidecar(['install']);
  expect(settings().permissions).toEqual({ allow });
  await home.sidecar(['uninstall']);
  expect(settings()).toEqual({ permissions: { allow: ['mcp__sidecar__sidecar_review'] } });
});

test('nothing is added where the whole server is allowed', async () => {
  const { home, settings } = await installed('{"permissions":{"allow":["mcp__sidecar"]}}');
  expect((await home.sidecar(ALLOW)).stderr).toBe('Claude Code already allows the tools that send nothing.');
  expect(settings().permissions.allow).toEqual(['mcp__sidecar']);
});

test.each([
  [{ '.claude.json': { mcpServers: { sidecar: { command: 'other' } } } }, 'need a user-wide install'],
  [{ '.claude/settings.json': { permissions: { allow: 'Bash' } } }, 'its "allow" a list'],
])('with %j nothing is saved', async (files, message) => {
  const home = createHome();
  home.write(files);
  await home.sidecar(['install']);
  const before = snapshot(home.dir);
  expect(await home.sidecar([...ALLOW, '--mode', 'auto'])).toMatchObject({
    exitCode: 2,
    stderr: expect.stringContaining(message),
  });
  expect(snapshot(home.dir)).toEqual(before);
});

test('the wizard adds them only on a yes, and then asks no more', async () => {
  const { home, settings } = await installed();
  const questions = ['Add an API key', 'Which model', 'Ask me first'].map((text) => [text, ENTER]);
  await inTerminal(home, ['setup'], [...questions, ['call these without asking?', ENTER]]);
  expect(settings().permissions).toBeUndefined();
  await inTerminal(home, ['setup'], [...questions, ['call these without asking?', 'y']]);
  expect(settings().permissions).toEqual({ allow: RULES });
  expect((await inTerminal(home, ['setup'], questions)).exitCode).toBe(0);
});
