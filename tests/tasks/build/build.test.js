import fs from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { tempDir } from '../../support/files.js';
import { connectMcp } from '../../support/mcp.js';
import { callTool, heldReply } from '../../support/model.js';
import { ended } from '../../support/processes.js';
import { createProject } from '../../support/project.js';
import { SECRETS } from '../../support/secrets.js';

const write = (path, content) => ({ name: 'write_file', input: { path, content } });
const edit = (path, from, to) => ({ name: 'edit_file', input: { path, old_string: from, new_string: to } });
const command = (text) => ({ name: 'run_command', input: { command: text } });
const json = async (running) => JSON.parse((await running).stdout);
const build = (sidecar, options) =>
  json(sidecar(['start', '--agent', 'bUILD', '--prompt', 'Do it.', '--json'], options));
const read = (repo, name) => fs.readFileSync(`${repo.dir}/${name}`, 'utf8');
const worktrees = (home) => fs.readdirSync(`${home.stateDir}/worktrees`);

test("Build starts from uncommitted work, and the user's repository changes only on apply", async () => {
  const tools = [
    edit('a.js', 'dirty\nline', 'built\nline'),
    edit('new.js', 'untracked', 'seen'),
    write('out/ignored.txt', 'kept\n'),
    command('rm gone.js; git log --format=%s; git stash; git stash pop; git branch extra; env'),
  ];
  const { sidecar, repo, home, model } = await createProject({
    script: [{ tools }, 'Done.'],
    files: { 'a.js': 'old\n', 'gone.js': 'gone\n', '.gitignore': 'out\n', '.gitattributes': '* text=auto\n' },
    config: { approvals: { allow: ['*'] } },
  });
  repo.write({ 'a.js': 'dirty\r\nline\r\n', 'new.js': 'untracked\n' });
  const state = () => [
    fs.readdirSync(repo.dir, { recursive: true }).sort(),
    read(repo, '.git/index'),
    read(repo, 'a.js'),
  ];
  const before = state();

  const { taskId, status, patch } = await build(sidecar, { env: { OPENAI_API_KEY: 'dummy-key-for-tests' } });
  expect([status, patch.files]).toEqual(['complete', ['a.js', 'gone.js', 'new.js', 'out/ignored.txt']]);
  expect(model.requests[1].text).toContain('Exit code 0.\nUncommitted work\nStart');
  expect(model.requests[1].text).not.toContain('OPENAI_API_KEY');
  expect(state()).toEqual(before);
  expect(worktrees(home)).toEqual([]);
  expect(fs.readFileSync(`${home.stateDir}/tasks/${taskId}/diff.json`, 'utf8')).toContain('built');

  repo.write({ 'new.js': 'moved on\n' });
  expect(await sidecar(['apply', taskId])).toMatchObject({
    exitCode: 3,
    stderr: expect.stringContaining('new.js'),
  });
  expect(state()).toEqual(before);

  repo.write({ 'new.js': 'untracked\n' });
  expect((await sidecar(['apply', taskId])).stdout).toContain('Changed 4 files');
  expect([read(repo, 'a.js'), read(repo, 'out/ignored.txt')]).toEqual(['built\r\nline\r\n', 'kept\n']);
  expect(read(repo, '.git/index')).toBe(before[1]);
  expect((await sidecar(['apply', taskId])).stdout).toBe('Your files already have these changes.');
});

test('writes stay inside the worktree, and never store a marker in place of a secret', async () => {
  const outside = tempDir();
  const shown = ({ text }) => /const key = .*/.exec(text)[0];
  const { sidecar, repo, model } = await createProject({
    script: [
      callTool('read_file', { path: 'a.js' }),
      (request) => ({
        tools: [
          ...['../a', `${outside}/a`, 'folder/a', 'broken', 'broken/a', '.git/config'].map((path) =>
            write(path, 'x'),
          ),
          write('copy.js', shown(request)),
          edit('a.js', 'const key', 'let key'),
          write('a.js', `first();\n${shown(request)}\n`),
        ],
      }),
      'Done.',
    ],
    files: { 'a.js': `const key = '${SECRETS.github}';\n` },
  });
  fs.symlinkSync(outside, `${repo.dir}/folder`);
  fs.symlinkSync(`${outside}/missing`, `${repo.dir}/broken`);

  const { taskId, patch } = await build(sidecar);
  expect(model.requests[2].text.match(/^Error:/gm)).toHaveLength(8);
  expect(model.requests[2].raw).not.toContain(SECRETS.github);
  expect([patch.files, fs.readdirSync(outside)]).toEqual([['a.js'], []]);
  await sidecar(['apply', taskId]);
  expect(read(repo, 'a.js')).toBe(`first();\nconst key = '${SECRETS.github}';\n`);
});

test('a crash ends the command and keeps the patch, from which a resume and a follow-up go on', async () => {
  const pidFile = `${tempDir()}/pid`;
  const { sidecar, repo, home, model } = await createProject({
    script: [
      { tools: [write('a.js', 'one\n'), command(`sh -c 'sleep 600 & jobs -p > ${pidFile}; wait'`)] },
      { tools: [edit('a.js', 'one', 'two')] },
      heldReply(),
      { tools: [edit('a.js', 'two', 'three')] },
      'Done.',
    ],
    config: { approvals: { allow: ['*'] } },
  });
  const mcp = await connectMcp(home, { cwd: repo.dir });
  const { taskId } = await mcp.call('start', { prompt: 'Do it.', agent: 'Build', includeContext: false });
  while (!fs.statSync(pidFile, { throwIfNoEntry: false })?.size) await sleep(20);
  process.kill(await mcp.workerPid(taskId), 'SIGKILL');
  expect(await mcp.call('status', { taskId })).toMatchObject({
    status: 'crashed',
    patch: { files: ['a.js'] },
  });
  await ended(Number(fs.readFileSync(pidFile, 'utf8')));
  expect(worktrees(home)).toEqual([]);

  await mcp.call('resume', { taskId });
  await model.asked(3);
  await mcp.call('abort', { taskId });
  const followUp = await mcp.run('continue', { taskId, prompt: 'Go on.' });
  await sidecar(['apply', followUp.taskId]);
  expect(read(repo, 'a.js')).toBe('three\n');
});

test('an agent CLI, and a folder outside git, are refused before a task exists', async () => {
  const { sidecar, home } = await createProject();
  home.write({ '.npm-global/bin/codex': '#!/bin/sh\n' });
  fs.chmodSync(`${home.prefix}/bin/codex`, 0o755);
  const start = ['start', '--agent', 'Chat', '--prompt', 'Do it.'];
  expect((await sidecar([...start, '--model', 'cli/codex'])).stderr).toContain('is an agent CLI');
  expect((await home.sidecar(start)).stderr).toContain('needs a git repository');
});
