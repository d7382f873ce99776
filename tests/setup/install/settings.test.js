import fs from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import { readText } from '../../../src/base/files/text.ts';
import { useHome } from '../../support/home.js';
import { createRelease, hook, readJson, snapshot } from '../../support/install.js';

const home = useHome();
const SETTINGS = '.claude/settings.json';
const settingsFile = () => path.join(home.dir, SETTINGS);
const settings = () => JSON.parse(readText(settingsFile()));
const theirs = (command = 'lint.sh') => ({ type: 'command', command });
const ours = (script, extra) => ({ type: 'command', command: expect.stringContaining(script), ...extra });
const USUAL = { model: 'opus', hooks: { PreToolUse: [{ matcher: 'Bash', hooks: [theirs()] }] } };
const usualText = `${JSON.stringify(USUAL, null, 2)}\n`;

function editSettings(change) {
  const data = settings();
  change(data);
  home.write({ [SETTINGS]: data });
}

test('every key of a hook is copied, and nothing but hooks is added', async () => {
  await createRelease().install();
  expect(settings()).toEqual({
    hooks: {
      PreToolUse: [{ matcher: 'Bash', hooks: [ours('pre-tool-use.sh', { timeout: 150 })] }],
      PostToolUse: [{ matcher: 'Bash|Edit', hooks: [ours('post-tool-use.sh', { async: true })] }],
      Stop: [{ hooks: [ours('stop.sh'), ours('stop-later.sh', { asyncRewake: true })] }],
    },
  });
});

test('an empty home is empty again after uninstall', async () => {
  const release = createRelease();
  await release.install();
  await release.uninstall();
  expect(snapshot(home.dir)).toEqual({});
});

test.each([
  ['a byte-order mark', `\uFEFF${usualText}`],
  ['UTF-16', Buffer.from(`\uFEFF${usualText}`, 'utf16le')],
  ['big-endian UTF-16', Buffer.from(`\uFEFF${usualText}`, 'utf16le').swap16()],
  ['CRLF', usualText.replaceAll('\n', '\r\n')],
  ['tabs', JSON.stringify(USUAL, null, '\t')],
  ['one line', JSON.stringify(USUAL)],
  ['duplicate keys', '{"hooks": {"Stop": []}, "hooks": {"Stop": [1], "Stop": [ ]}}'],
  [
    'numbers and escapes that a rewrite would respell',
    '{"a": 1.0, "b": 12345678901234567890, "c": "\\u00e9\\/"}',
  ],
  ['no bytes', ''],
  ['only white space', ' \n'],
  ['an empty object', '{\n\n}'],
  ['empty lists', '{\n  "hooks": {\n    "Stop": [\n    ],\n    "SessionStart": []\n  }\n}\n'],
  ['null for hooks', '{"hooks": null}'],
  ['an empty list for hooks', '{"hooks": []}'],
  ['a list for hooks', '{"hooks": [ {"command": "x"} ]}'],
  ['an object for an event', '{\n  "hooks": {\n    "Stop": {\n      "Edit": "x"\n    }\n  }\n}\n'],
  ['a string for an event', '{"hooks": {"Stop": "say done"}}'],
  ['odd items in an event', '{"hooks": {"Stop": [null, "x", {"hooks": "y"}, {"hooks": [7]}]}}'],
])('settings with %s take the hooks and come back byte for byte', async (_, content) => {
  const release = createRelease();
  home.write({ [SETTINGS]: content });
  const before = snapshot(home.dir);

  await release.install();
  expect(settings().hooks.Stop.at(-1).hooks[0]).toEqual(ours('stop.sh'));
  expect((await release.install()).changes).toEqual([]);
  await release.uninstall();
  expect(snapshot(home.dir)).toEqual(before);
});

test('uninstall undoes install on generated settings', async () => {
  const release = createRelease();
  const value = fc.jsonValue({ maxDepth: 2 });
  const event = fc.oneof(
    value,
    fc.array(fc.record({ matcher: fc.constant('Bash'), hooks: fc.array(value) })),
  );
  const events = fc.record({ PreToolUse: event, Stop: event, Other: event }, { requiredKeys: [] });
  const data = fc.record(
    { a: value, hooks: fc.oneof(value, events, events), z: value },
    { requiredKeys: [] },
  );
  const form = fc.tuple(fc.constantFrom('', '  ', '\t'), fc.constantFrom('\n', '\r\n', ' \n\n'));

  const property = fc.asyncProperty(data, form, async (content, [indent, newline]) => {
    const text = JSON.stringify(content, null, indent).replaceAll('\n', newline);
    home.write({ [SETTINGS]: text });
    await release.install();
    expect(settings().hooks.PreToolUse.at(-1).hooks).toEqual([ours('pre-tool-use.sh', { timeout: 150 })]);
    await release.uninstall();
    expect(readText(settingsFile())).toBe(text);
  });
  await fc.assert(property, { seed: 1, numRuns: 60 });
});

test.each([
  ['PostToolUse', 'Claude Code ignores that value'],
  ['PreToolUse', "Claude Code ignores this whole file, sidecar's hooks included"],
])(
  'a %s of the wrong type is set aside, with a warning about how Claude Code treats it',
  async (event, effect) => {
    home.write({ [SETTINGS]: { hooks: { [event]: { Edit: 'git add .' } } } });
    const { warnings } = await createRelease().install();
    expect(settings().hooks[event][0]).toEqual({ setAsideBySidecar: { Edit: 'git add .' } });
    expect(warnings).toEqual([expect.stringContaining(`"hooks.${event}" is not a list, so ${effect}`)]);
  },
);

test.each([
  ['an existing file', true],
  ['a file that is not there yet', false],
])('a link to %s stays a link', async (_, exists) => {
  const release = createRelease();
  home.write({ '.claude/CLAUDE.md': '' });
  if (exists) home.write({ 'dotfiles/claude.json': usualText });
  fs.symlinkSync('../dotfiles/claude.json', settingsFile());
  const before = snapshot(home.dir);

  await release.install();
  expect(readJson(home.dir, 'dotfiles/claude.json').hooks.Stop).toHaveLength(1);
  await release.uninstall();
  expect(snapshot(home.dir)).toEqual(before);
});

test.each([SETTINGS, '.claude.json'])(
  'a broken %s stops the install before anything is written',
  async (file) => {
    home.write({ [file]: '{\n  "a": 1,\n}\n' });
    const before = snapshot(home.dir);
    await expect(createRelease().install()).rejects.toThrow(`${file}, line 2: a trailing comma`);
    expect(snapshot(home.dir)).toEqual(before);
  },
);

test('settings that are not an object are refused', async () => {
  home.write({ [SETTINGS]: '[]' });
  await expect(createRelease().install()).rejects.toThrow('the file must hold one object');
});

test('a second install writes nothing', async () => {
  const release = createRelease();
  const inodes = () =>
    Object.keys(snapshot(home.dir)).map((name) => fs.statSync(path.join(home.dir, name)).ino);
  await release.install();
  const before = inodes();
  await release.install();
  expect(inodes()).toEqual(before);
});

test("others' hooks last through upgrade and uninstall, in our group and with our script's name", async () => {
  const namesake = theirs('SIDECAR_ROOT=/x; . /x/sidecar/hooks/pre-tool-use.sh');
  await createRelease().install();
  editSettings((data) => {
    data.theme = 'dark';
    data.hooks.PreToolUse[0].hooks.push(namesake);
    data.hooks.PreToolUse.push({ hooks: [theirs()] });
    data.hooks.Stop[0].hooks.splice(1, 0, theirs());
  });

  const next = createRelease({
    hooks: {
      PreToolUse: [{ matcher: 'Bash', hooks: [hook('gate.sh')] }],
      Stop: [{ hooks: [hook('stop.sh')] }],
      SessionStart: [{ hooks: [hook('start.sh')] }],
    },
  });
  await next.install();
  expect(settings().hooks).toEqual({
    PreToolUse: [{ matcher: 'Bash', hooks: [ours(next.packageRoot), namesake] }, { hooks: [theirs()] }],
    Stop: [{ hooks: [ours(next.packageRoot), theirs()] }],
    SessionStart: [{ hooks: [ours('start.sh')] }],
  });

  await next.uninstall();
  expect(settings()).toEqual({
    theme: 'dark',
    hooks: {
      PreToolUse: [{ matcher: 'Bash', hooks: [namesake] }, { hooks: [theirs()] }],
      Stop: [{ hooks: [theirs()] }],
    },
  });
});

test("a new matcher does not change when another's hook in our group runs", async () => {
  await createRelease().install();
  editSettings((data) => data.hooks.PreToolUse[0].hooks.push(theirs()));
  await createRelease({
    hooks: { PreToolUse: [{ matcher: 'Bash|Edit', hooks: [hook('gate.sh')] }] },
  }).install();
  expect(settings().hooks.PreToolUse).toEqual([
    { matcher: 'Bash', hooks: [theirs()] },
    { matcher: 'Bash|Edit', hooks: [ours('gate.sh')] },
  ]);
});

test('without the record, uninstall still takes out all that is ours', async () => {
  const release = createRelease();
  const text = '{\n  "hooks": {\n    "Stop": "say done"\n  }\n}\n';
  home.write({ [SETTINGS]: text });
  await release.install();
  fs.rmSync(home.stateDir, { recursive: true });

  await release.uninstall();
  expect(readText(settingsFile())).toBe(text);
  expect(readJson(home.dir, '.claude.json')).toEqual({});
  expect(fs.readdirSync(path.join(home.dir, '.claude/skills'))).toEqual([]);
});

test('neither the record nor a dry run shows what else the files hold', async () => {
  const release = createRelease();
  home.write({
    [SETTINGS]: '{"env":{"KEY":"hunter2"},"hooks":{"Stop":"hunter2"}}',
    '.claude.json': { mcpServers: { other: { env: { KEY: 'hunter2' } } } },
  });
  const before = snapshot(home.dir);
  const report = await release.install({ dryRun: true });
  expect(snapshot(home.dir)).toEqual(before);
  expect(report.changes[1].diff).toContain('+    "sidecar": {');

  await release.install();
  expect(JSON.stringify([report, snapshot(home.stateDir)])).not.toContain('hunter2');
});

test('installs that race leave one set of entries, and uninstall undoes them', async () => {
  const release = createRelease();
  home.write({ [SETTINGS]: usualText });
  const before = snapshot(home.dir);
  await Promise.all(Array.from({ length: 8 }, () => release.install()));
  expect(settings().hooks.PreToolUse).toHaveLength(2);
  await release.uninstall();
  expect(snapshot(home.dir)).toEqual(before);
});

test('CLAUDE_CONFIG_DIR holds the settings, the server and the skills', async () => {
  process.env.CLAUDE_CONFIG_DIR = path.join(home.dir, 'work');
  await createRelease().install();
  expect(fs.readdirSync(process.env.CLAUDE_CONFIG_DIR).sort()).toEqual([
    '.claude.json',
    'settings.json',
    'skills',
  ]);
  expect(fs.readdirSync(home.dir).sort()).toEqual(['.local', 'work']);
});
