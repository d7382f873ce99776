import fs from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { checkout, tempDir } from '../../support/files.js';
import { nodeSpy } from '../../support/hooks.js';
import { readJson } from '../../support/install.js';
import { findings, heldReply } from '../../support/model.js';
import { ended } from '../../support/processes.js';
import { createProject, INJECTION, MENDED, VULNERABLE } from '../../support/project.js';
import { createRepo } from '../../support/repo.js';

const ONE_OPEN = 'Sidecar: 1 open finding (high)';

/** A project, and hooks/statusline.sh run in it as a user's own script would. */
async function createLine(options) {
  const project = await createProject({ script: [findings(INJECTION)], ...options });
  const { home, repo, sidecar, model } = project;
  const spy = nodeSpy();
  repo.write(VULNERABLE);

  async function line(cwd = repo.dir, shell = 'sh') {
    const { exitCode, stdout, stderr } = await home.run(shell, [`${checkout}/hooks/statusline.sh`], {
      input: JSON.stringify({ session_id: 's', cwd }),
      env: { SIDECAR_NODE: spy.program },
    });
    expect({ exitCode, stderr }).toEqual({ exitCode: 0, stderr: '' });
    return stdout;
  }
  return {
    ...project,
    line,
    nodeStarts: spy.starts,
    breakNode: () => fs.writeFileSync(spy.program, '#!/bin/sh\nprintf x >>"$0.log"\nexit 1\n'),
    /** Refreshes, as the host does, until the line reads `wanted`; the test's own time limit fails it otherwise. */
    async becomes(wanted, cwd) {
      while ((await line(cwd)) !== wanted) await sleep(100);
    },
    /** Refreshes for a second, and gives how often that started Node. */
    async startsWhileIdle(cwd) {
      await line(cwd);
      await sleep(700);
      const before = spy.starts();
      for (let turn = 0; turn < 10; turn++) await Promise.all([line(cwd), sleep(100)]);
      return spy.starts() - before;
    },
    /** Starts a review, and gives its task's record once the model has been asked. */
    async startReview() {
      const done = sidecar(['review']);
      await model.asked();
      const [taskId] = fs.readdirSync(path.join(home.stateDir, 'tasks'));
      return { done, task: readJson(home.stateDir, 'tasks', taskId, 'task.json') };
    },
  };
}

test('with nothing going on in this project, the line is empty and Node never starts', async () => {
  const { line, sidecar, nodeStarts, startsWhileIdle } = await createLine();
  expect(await line()).toBe('');
  await sidecar(['review']);
  const other = createRepo();
  expect(await line(other.dir)).toBe('');
  await startsWhileIdle(other.dir);
  expect(nodeStarts()).toBe(0);
});

test('a running review shows its model and time without Node, in its own project only', async () => {
  const reply = heldReply();
  const { line, becomes, sidecar, startReview, nodeStarts } = await createLine({ script: [reply] });
  const { done } = await startReview();
  const running = /^Sidecar: code review by local\/m, \d+s$/;
  const first = await line();
  expect(first).toMatch(running);
  expect(await line(undefined, 'bash')).toMatch(running);
  expect((await sidecar(['statusline'])).stdout).toMatch(running);
  expect(await line(createRepo().dir)).toBe('');
  await sleep(1100);
  expect(await line()).not.toBe(first);
  expect(nodeStarts()).toBe(0);

  reply.release(findings(INJECTION));
  await done;
  await becomes(ONE_OPEN);
});

test('a killed worker is not shown, and starts no Node', async () => {
  const { line, startReview, home, nodeStarts } = await createLine({ script: [heldReply()] });
  const { done, task } = await startReview();
  const marker = path.join(home.stateDir, 'statusline', `${task.taskId}.running`);
  const text = fs.readFileSync(marker, 'utf8');
  process.kill(task.worker.pid, 'SIGKILL');
  await Promise.all([ended(task.worker.pid), done]);
  expect(fs.existsSync(marker)).toBe(false);

  // As if nobody had read the task since, and then as if another process had got the worker's id.
  for (const pid of [task.worker.pid, process.pid]) {
    fs.writeFileSync(marker, text.replace(/^\d+/, pid));
    expect(await line()).toBe('');
  }
  expect(nodeStarts()).toBe(0);
});

test('open findings start no Node while they linger, and the count follows fixes and dismissals', async () => {
  const { becomes, repo, sidecar, startsWhileIdle } = await createLine();
  const [{ id }] = JSON.parse((await sidecar(['review', '--format', 'json'])).stdout).findings;
  await becomes(ONE_OPEN);
  expect(await startsWhileIdle()).toBe(0);

  repo.write(MENDED);
  await becomes('');
  expect(await startsWhileIdle()).toBe(0);
  repo.write(VULNERABLE);
  await becomes(ONE_OPEN);
  await sidecar(['dismiss', id]);
  await becomes('');
});

test('a subfolder and a worktree each get the count of their checkout', async () => {
  const { becomes, line, repo, sidecar } = await createLine({ files: { 'lib/a.js': 'a();\n' } });
  await sidecar(['review']);
  await becomes(ONE_OPEN, path.join(repo.dir, 'lib'));
  const worktree = path.join(repo.dir, 'my tree');
  repo.git('worktree', 'add', '--detach', worktree);
  expect(await line(worktree)).toBe('');
  fs.copyFileSync(path.join(repo.dir, 'find.js'), path.join(worktree, 'find.js'));
  await becomes(ONE_OPEN, worktree);
});

test('a damaged record is told, and not read again every second', async () => {
  const { becomes, home, sidecar, startsWhileIdle } = await createLine();
  await sidecar(['review']);
  const memory = path.join(home.stateDir, 'memory');
  const record = fs.readdirSync(memory, { recursive: true }).find((name) => /findings.*json$/.test(name));
  fs.writeFileSync(path.join(memory, record), '{');
  await becomes('Sidecar: findings not counted, run sidecar findings');
  expect(await startsWhileIdle()).toBe(0);
});

test('a Node that fails is told, and not started again every second', async () => {
  const { becomes, breakNode, sidecar, startsWhileIdle } = await createLine();
  await sidecar(['review']);
  breakNode();
  await becomes('Sidecar: findings not counted, run sidecar doctor');
  expect(await startsWhileIdle()).toBe(0);
});

test("the command counts for the host's folder, or else for the current one", async () => {
  const low = {
    ...INJECTION,
    severity: 'low',
    line: 1,
    title: 'Vague name',
    evidence: 'export function find(db, name)',
    scenario: 'A reader cannot tell what is found.',
  };
  const { home, repo, sidecar } = await createLine({ script: [findings(INJECTION, low)] });
  await sidecar(['review']);
  const wanted = { exitCode: 0, stdout: 'Sidecar: 2 open findings (1 high)', stderr: '' };
  expect(await home.sidecar(['statusline'], { input: JSON.stringify({ cwd: repo.dir }) })).toMatchObject(
    wanted,
  );
  expect(await sidecar(['statusline'], { input: 'not JSON' })).toMatchObject(wanted);
  expect(await home.sidecar(['statusline', '--cwd', tempDir()])).toMatchObject({ ...wanted, stdout: '' });
});

test("a model's name stays text", async () => {
  const { line, model, sidecar } = await createLine({ script: [heldReply()] });
  const name = String.raw`local/$(id)%s\033[31m`;
  const done = sidecar(['start', '--prompt', 'Why?', '--model', `${name}\u001B[2J`]);
  await model.asked();
  expect((await line()).replace(/\d+s$/, '')).toBe(`Sidecar: asking ${name}, `);
  const [{ taskId }] = JSON.parse((await sidecar(['list', '--json'])).stdout).tasks;
  await sidecar(['abort', taskId]);
  await done;
  expect(await line()).toBe('');
});
