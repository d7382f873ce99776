import fs from 'node:fs';
import path from 'node:path';
import { askModel } from '../../../src/models/ask.ts';
import { checkout, tempDir } from '../../support/files.js';
import { useHome } from '../../support/home.js';

useHome();

/** Why asking failed, when the `claude` program has this content. */
async function failureOf(content) {
  const program = path.join(tempDir(), 'claude');
  fs.writeFileSync(program, content, { mode: 0o755 });
  const { reason } = await askModel({
    model: { kind: 'cli', name: 'cli/claude', agent: 'claude', program },
    system: '',
    prompt: 'Well?',
    root: tempDir(),
    maxSteps: 1,
    signal: new AbortController().signal,
    onEvent: () => undefined,
  });
  return reason;
}

const nodeProgram = (code) => `#!/usr/bin/env node\n${code}\n`;
const stub = fs.realpathSync(path.join(checkout, 'node_modules/.bin/claude'));

// Where its install script has run, the real program has taken the stub's place.
(fs.statSync(stub).size < 10_000 ? test : test.skip)(
  'a Claude Code whose install script never ran is reported in one line, with the remedy',
  async () => {
    expect(await failureOf(fs.readFileSync(stub))).toMatch(
      /^Error: claude native binary not installed \(exit code \d+\)\. Reinstall Claude Code, or choose another model\.$/,
    );
  },
);

test('a crash is reported by its error, without the source excerpt or the stack', async () => {
  expect(await failureOf(nodeProgram('throw new TypeError("The config is empty");'))).toBe(
    'TypeError: The config is empty (exit code 1).',
  );
});

test.each([
  ['colour codes', '\n\u001B[31mError:\u001B[0m disk full\nSee the manual.', 'Error: disk full'],
  [
    'notices',
    'Loaded settings.\n(node:7) Warning: cannot do that\n=====\nError: disk full',
    'Error: disk full',
  ],
  ['a progress line', 'Starting\rError: disk full', 'Error: disk full'],
  ['a long tail', `Error: disk full\n${'More advice.\n'.repeat(500)}`, 'Error: disk full'],
  ['a long start', `${'Working.\n'.repeat(500)}Error: disk full`, 'Error: disk full'],
  ['an introduction', 'Error loading config:\n  bad key\nSee the manual.', 'Error loading config: bad key'],
  ['a frame that looks like a login fault', 'Error: disk full\n  at login (/a.js:401:3)', 'Error: disk full'],
  ['no word for an error', 'The disk is full.\nGoodbye.', 'The disk is full'],
  ['a pointer to the docs', 'Your plan has ended.\nPlease see the docs.', 'Your plan has ended'],
  ['nothing', '', 'It printed no error message'],
])('stderr with %s is reported by its first meaningful line', async (_, stderr, line) => {
  const program = nodeProgram(`console.error(${JSON.stringify(stderr)}); process.exitCode = 1;`);
  expect(await failureOf(program)).toBe(`${line} (exit code 1).`);
});

test('an error that is printed to stdout is reported too', async () => {
  expect(await failureOf('#!/bin/sh\necho "Error: your subscription has expired"; exit 1\n')).toBe(
    'Error: your subscription has expired (exit code 1).',
  );
});
