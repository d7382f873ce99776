import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { jest } from '@jest/globals';
import { tempDir } from '../../support/files.js';
import { createGate, gateSession, LEAK, seeded, writeProgram } from '../../support/gate.js';
import { randomText } from '../../support/secrets.js';

// Breaks each step of the gate in turn around a planted token. Only "held" or "told" will do.
jest.setTimeout(600_000);

const SEED = 1;
const SAMPLES = 25;
const GIT = execFileSync('sh', ['-c', 'command -v git'], { env: process.env, encoding: 'utf8' }).trim();
const PRELOAD = `--require ${JSON.stringify(path.join(import.meta.dirname, 'break-call.cjs'))}`;

const SCENARIOS = [
  ['git commit -m x', (repo) => repo.stage(LEAK)],
  ['git add -A && git commit --amend -m x && git push -f', (repo) => repo.write(LEAK)],
];

describe.each(SCENARIOS)('%j', (command, plant) => {
  function setUp() {
    const { home, repo } = createGate();
    plant(repo);
    let conversations = 0;
    const outcome = async (env) => {
      const session = gateSession(home, repo.dir, { sessionId: `s${++conversations}`, env });
      const { decision, agent, user } = await session.before(command);
      if (decision === 'deny') return 'held';
      return /not checked for secrets/.test(user) && agent === user
        ? 'told'
        : `silent with ${JSON.stringify(env)}`;
    };
    return { home, repo, outcome };
  }

  test.each([
    ['fails', 'echo "fatal: injected" >&2; exit 128'],
    ['is killed', 'kill -9 $$'],
    ['stops halfway through its output', `'${GIT}' "$@" | head -c 30; exit 141`],
  ])('when each call of git in turn %s', async (_, fault) => {
    const { outcome } = setUp();
    const bin = tempDir();
    // Making a folder is atomic, so that calls which run at once get different numbers.
    const numbering = 'n=1; until mkdir "$CALLS/$n" 2>/dev/null; do n=$((n + 1)); done';
    writeProgram(bin, 'git', `${numbering}\nif [ $n = "$BREAK" ]; then ${fault}; fi\nexec '${GIT}' "$@"`);
    const run = (call, CALLS = tempDir()) =>
      outcome({ PATH: `${bin}:${process.env.PATH}`, CALLS, BREAK: `${call}` });

    const calls = tempDir();
    expect(await run(0, calls)).toBe('held');
    const outcomes = new Set();
    for (const call of fs.readdirSync(calls)) outcomes.add(await run(call));
    expect(['held', 'told']).toEqual(expect.arrayContaining([...outcomes]));
  });

  test.each([
    ['one file operation throws', { BREAK_KIND: 'io' }],
    ['all file operations throw from some point on', { BREAK_KIND: 'io', BREAK_FROM: '1' }],
    ['one regular expression throws', { BREAK_KIND: 'regexp' }],
  ])('when %s', async (_, kind) => {
    const { outcome } = setUp();
    const BREAK_COUNT = `${tempDir()}/count`;
    expect(await outcome({ NODE_OPTIONS: PRELOAD, BREAK_COUNT, BREAK_KIND: kind.BREAK_KIND })).toBe('held');
    const total = Number(fs.readFileSync(BREAK_COUNT, 'utf8'));

    // One call from each stretch of the run.
    const { next } = seeded(SEED);
    const calls = Array.from({ length: SAMPLES }, (__, index) =>
      Math.ceil(((index + next()) / SAMPLES) * total),
    );
    const outcomes = new Set();
    for (const call of calls)
      outcomes.add(await outcome({ NODE_OPTIONS: PRELOAD, BREAK_CALL: `${call}`, ...kind }));
    expect([...outcomes].sort()).toEqual(['held', 'told']);
  });

  test.each([
    ['a huge line of base64', (repo) => repo.stage({ 'a.ipynb': `"${randomText('image', 4_500_000)}"\n` })],
    ['a huge line of backslashes', (repo) => repo.stage({ 'a.txt': '\\'.repeat(4_500_000) })],
    ['a file past the size limit', (repo) => repo.stage({ 'a.txt': 'a\n'.repeat(6_000_000) })],
    ['a link to itself', (repo) => fs.symlinkSync('a', `${repo.dir}/a`)],
    ['a named pipe in place of a file', (repo) => replaceWithPipe(`${repo.dir}/README.md`)],
    ['a file whose object is missing', (repo) => fs.rmSync(stageObject(repo))],
    ['a file whose object is damaged', (repo) => damage(stageObject(repo))],
  ])('beside %s the token is held', async (_, interfere) => {
    const { repo, outcome } = setUp();
    interfere(repo);
    expect(await outcome()).toBe('held');
  });
});

function stageObject(repo) {
  repo.stage({ 'a.txt': 'Some text.\n' });
  return `${repo.dir}/.git/objects/${repo.git('rev-parse', ':a.txt').replace(/^../, '$&/')}`;
}

function damage(file) {
  fs.rmSync(file);
  fs.writeFileSync(file, 'damaged');
}

function replaceWithPipe(file) {
  fs.rmSync(file);
  execFileSync('mkfifo', [file], { env: process.env });
}
