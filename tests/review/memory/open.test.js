import fs from 'node:fs';
import path from 'node:path';
import { tempDir, writeFiles } from '../../support/files.js';
import { read, told } from '../../support/gate.js';
import { hookSession } from '../../support/hooks.js';
import { createRepo } from '../../support/repo.js';
import { claimOn, createReviewed, gate, GUARD, handlers, SCAN } from './support.js';

const BUG = 'eval(req.body);';
const CLAIM = claimOn('app.js', BUG);
const app = (slots, header) => ({ 'app.js': handlers(slots, header) });

async function withFinding({ args = SCAN, claim = CLAIM, slots = [BUG, GUARD] } = {}) {
  const project = await createReviewed({ files: { ...app([GUARD, GUARD]), 'caller.js': 'f0(request);\n' } });
  project.repo.stage({ ...app(slots), 'other.js': 'other();\n' });
  const report = await project.review(args, [claim]);
  const asks = async (command) => (await gate(project.hooks, command)).asks;
  return { ...project, asks, id: [...report.findings, ...report.dropped][0].id };
}

test('a finding of a code review reaches the gate, whatever a security scan says', async () => {
  const { review, asks } = await withFinding({ args: ['review'] });
  await review(SCAN);
  expect(await asks()).toBe(true);
});

test('so does one in a file outside the change, with another file staged or left out', async () => {
  const { repo, asks } = await withFinding({ claim: claimOn('caller.js', 'f0(request);') });
  repo.stage({ 'more.js': 'more();\n' });
  expect(await asks()).toBe(true);
  expect(await asks('git commit -m x app.js')).toBe(true);
  expect(await asks('git commit -m x more.js')).toBe(false);
});

test('a finding outlasts edits around it, new wrapping, a rename and a commit, but not its own fix', async () => {
  const { repo, asks, open } = await withFinding();
  repo.stage(app(['eval(\n    req.body\n  );', 'changed();'], '// New.\n'));
  expect(await open()).toMatchObject([{ file: 'app.js', line: 7 }]);
  repo.git('mv', 'app.js', 'moved.js');
  expect(await asks()).toBe(true);
  repo.git('commit', '-m', 'Anyway');
  expect(await asks('git push origin HEAD')).toBe(true);
  repo.commit({ 'moved.js': handlers([`// ${BUG}`, GUARD]) });
  expect(await asks('git push origin HEAD')).toBe(false);
});

test('a fix that is reviewed but not staged does not clear what is staged', async () => {
  const { repo, review, asks, open } = await withFinding();
  repo.write(app([`${GUARD}\n  ${BUG}`, GUARD]));
  expect(await open()).toHaveLength(1);
  await review(SCAN);
  expect(await open()).toEqual([]);
  expect(await asks('git commit -am x')).toBe(false);
  expect(await asks()).toBe(true);
});

test.each([
  ["a formatter's comma", 'eval(\n    req.body,\n  )'],
  ['a comment at its end', `${BUG} // Later.`],
  ['a comment after a tab', `${BUG}\t//later`],
  ['a block comment', `${BUG} /* Seen. */`],
])('%s does not close it', async (_, line) => {
  const { repo, asks } = await withFinding();
  repo.stage(app([line, GUARD]));
  expect(await asks()).toBe(true);
});

test('it is about its own copy of a line that the file has twice', async () => {
  const { repo, open } = await withFinding({ slots: [BUG, `near();\n  ${BUG}`] });
  repo.write(app([`log();\n  ${BUG}`]));
  expect(await open()).toHaveLength(1);
  repo.write(app([GUARD, `near();\n  ${BUG}`]));
  expect(await open()).toEqual([]);
});

test('it follows a new file to another name', async () => {
  const { repo, hooks, review, open } = await createReviewed();
  repo.write(app([BUG]));
  await review(SCAN, [CLAIM]);
  fs.renameSync(`${repo.dir}/app.js`, `${repo.dir}/moved.js`);
  expect((await gate(hooks, 'git add . && git commit -m x')).asks).toBe(true);
  expect(await open()).toMatchObject([{ file: 'moved.js', line: 6 }]);
});

test.each(['new.js', 'caller.js'])('it follows its function into %s', async (name) => {
  const { repo, asks, open } = await withFinding();
  repo.stage({ 'app.js': `export * from './${name}';\n`, [name]: handlers([BUG]) });
  expect(await open()).toMatchObject([{ file: name, line: 6 }]);
  expect(await asks()).toBe(true);
});

test.each([
  ['git stash pop && git commit -am x', ['stash']],
  ['git merge --squash other && git commit -m x', ['commit', '-m', 'Other']],
  ['git checkout other -- app.js && git commit -m x', ['commit', '-m', 'Other']],
])('`%s` is held once, and then told, since it may bring it back', async (command, putAway) => {
  const { repo, hooks } = await withFinding();
  repo.git('switch', '-c', 'other');
  repo.git(...putAway);
  repo.git('switch', 'main');
  const before = async () =>
    read(await hooks.fire('PreToolUse', { tool_name: 'Bash', tool_input: { command } }));
  expect(await before()).toMatchObject({
    decision: 'deny',
    agent: expect.stringContaining('command of its own'),
  });
  expect(await before()).toEqual(told('for open findings'));
});

test('without a finding such a step runs, and is told only where scans are automatic', async () => {
  const command = 'git apply x.diff && git commit -am x';
  const before = async (mode) => {
    const { hooks } = await createReviewed({ config: { autoSkills: { security: { mode } } } });
    return read(await hooks.fire('PreToolUse', { tool_name: 'Bash', tool_input: { command } }));
  };
  expect([await before('ask'), await before('auto')]).toEqual([
    {},
    told('by a second model: what `git apply`'),
  ]);
});

test('a removed check is not back because another function has one', async () => {
  const { repo, review, open } = await createReviewed({ files: app([GUARD]) });
  repo.write(app(['']));
  await review(SCAN, [claimOn('app.js', GUARD)]);
  repo.write({ 'app.js': `${handlers(['log(req);'])}function other(req) {\n  ${GUARD}\n}\n` });
  expect(await open()).toHaveLength(1);
});

test('a claim on a lockfile that could not be placed is open until that file changes', async () => {
  const { repo, review, open, hooks } = await createReviewed();
  repo.stage({ 'package-lock.json': '{ "resolved": "https://other.example/a.tgz" }\n' });
  await review(SCAN, [claimOn('package-lock.json', 'the added lines name other.example')]);
  expect(await open()).toMatchObject([{ file: 'package-lock.json', unconfirmed: true }]);
  expect((await gate(hooks)).asks).toBe(true);
  repo.stage({ 'package-lock.json': '{}\n' });
  expect(await open()).toEqual([]);
});

test.each([
  ['its code has changed', ['eval(req.query);', GUARD], 'eval(req.query);', 6],
  ['it is on a copy with other neighbours', [BUG, `near();\n  ${BUG}`], BUG, 18],
])('a dismissed claim is shown again when %s', async (_, slots, evidence, line) => {
  const { repo, sidecar, review, id } = await withFinding();
  await sidecar(['dismiss', id]);
  repo.git('commit', '-m', 'Anyway');
  repo.write(app(slots));
  expect((await review(SCAN, [claimOn('app.js', evidence, { line })])).findings).toMatchObject([{ line }]);
});

test('a dismissal holds in the review of a push whose later commit has the code', async () => {
  const { repo, sidecar, review, model, hooks } = await createReviewed({
    files: app([GUARD]),
    config: { autoSkills: { security: { mode: 'auto' } } },
  });
  repo.git('update-ref', 'refs/remotes/origin/main', 'HEAD');
  // Riskier than the later version, so it comes first in the review.
  repo.commit(app(['exec(sql, password, token, req.query);\n  query(auth, session, crypto);']));
  repo.write(app([BUG]));
  const { findings } = await review(['review'], [CLAIM]);
  await sidecar(['dismiss', findings[0].id]);
  repo.git('commit', '-am', 'Anyway');
  expect(await gate(hooks, 'git push origin HEAD')).toEqual({ offers: false, asks: false });
  expect(model.requests).toHaveLength(2);
});

test('undoing a reviewed fix opens it again, whatever else has changed', async () => {
  const { repo, review, open } = await withFinding();
  repo.write(app([`${GUARD}\n  ${BUG}`, GUARD]));
  await review(SCAN);
  repo.write(app([BUG, 'changed();']));
  expect(await open()).toMatchObject([{ line: 6 }]);
});

test('an unrelated file lets neither another model nor an automatic scan clear it', async () => {
  const { repo, home, model, review, asks } = await withFinding();
  repo.stage({ 'more.js': 'more();\n' });
  await review([...SCAN, '--model', 'local/lenient']);
  home.configure({ ...model.config, autoSkills: { security: { mode: 'auto' } } });
  repo.stage({ 'again.js': 'again();\n' });
  expect(await asks()).toBe(true);
  expect(model.requests).toHaveLength(3);
});

test('the git hook says that it is still open', async () => {
  const { repo, home, sidecar } = await withFinding();
  await sidecar(['install', '--git-hook']);
  expect(await home.run('git', ['commit', '-qm', 'x'], { cwd: repo.dir })).toMatchObject({
    exitCode: 0,
    stderr: expect.stringContaining('still open, critical: app.js:6'),
  });
});

test('a finding on removed code is open until that code is back in its place', async () => {
  const { repo, open } = await withFinding({ slots: ['', GUARD], claim: claimOn('app.js', GUARD) });
  repo.write(app(['', GUARD, GUARD]));
  expect(await open()).toHaveLength(1);
  repo.write(app([GUARD, GUARD]));
  expect(await open()).toEqual([]);
});

test('the model that found it clears it by reviewing again, but not by an answer from the store', async () => {
  const { review, open } = await withFinding({ args: [...SCAN, '--focus', 'first'] });
  await review([...SCAN, '--focus', 'second']);
  expect(await open()).toEqual([]);
  await review([...SCAN, '--focus', 'third'], [CLAIM]);
  await review([...SCAN, '--focus', 'second']);
  expect(await open()).toHaveLength(1);
});

test('a review of a later change beside it does not clear it, but one that reaches back does', async () => {
  const { repo, review, open } = await withFinding();
  repo.git('commit', '-m', 'Anyway');
  repo.write(app([`${BUG}\n  changed();`, GUARD]));
  await review(SCAN);
  expect(await open()).toHaveLength(1);
  await review([...SCAN, '--base', 'HEAD~']);
  expect(await open()).toEqual([]);
});

test('a serious claim that could not be placed reaches the gate as unconfirmed', async () => {
  const { hooks, sidecar, asks, id } = await withFinding({ claim: claimOn('app.js', 'nowhere(at, all);') });
  expect(await asks()).toBe(true);
  expect((await hooks.before('git commit -m x')).reason).toContain('critical, unconfirmed');
  await sidecar(['dismiss', id]);
  expect(await asks()).toBe(false);
});

test("a git server's commit tool is asked about too", async () => {
  const { hooks, repo } = await withFinding();
  const call = { tool_name: 'mcp__git__git_commit', tool_input: { repo_path: repo.dir, message: 'x' } };
  expect((await hooks.fire('PreToolUse', call)).hookSpecificOutput.permissionDecision).toBe('ask');
});

test('a finding in a submodule reaches a commit made inside it', async () => {
  const { repo, hooks, review, open } = await createReviewed();
  repo.git('-c', 'protocol.file.allow=always', 'submodule', 'add', createRepo(app([GUARD])).dir, 'lib');
  repo.git('commit', '-m', 'Add lib');
  repo.write({ 'lib/app.js': handlers([BUG]) });
  await review(SCAN, [claimOn('lib/app.js', BUG)]);
  expect(await gate(hooks, 'git -C lib commit -am x')).toEqual({ offers: false, asks: true });
  expect(await open({ cwd: `${repo.dir}/lib` })).toMatchObject([{ file: 'lib/app.js' }]);
});

describe('a dismissal', () => {
  test('holds in the worktree where it was typed, and only there', async () => {
    const { repo, home, sidecar, review, asks, id } = await withFinding();
    const cwd = path.join(repo.dir, '.claude/worktrees/w1');
    repo.git('worktree', 'add', cwd);
    writeFiles(cwd, app([BUG, GUARD]));
    expect((await review(SCAN, [CLAIM], { cwd })).findings[0].id).toBe(id);
    const asksThere = async () => (await gate(hookSession(home, cwd), 'git commit -am x')).asks;

    await sidecar(['dismiss', id]);
    expect([await asks(), await asksThere()]).toEqual([false, true]);
    await sidecar(['dismiss', id], { cwd });
    await sidecar(['dismiss', '--undo', id]);
    expect([await asks(), await asksThere()]).toEqual([true, false]);
  });

  test('typed outside any project, it holds where the finding was last shown', async () => {
    const { sidecar, open, id } = await withFinding();
    await sidecar(['dismiss', id], { cwd: tempDir() });
    expect(await open()).toEqual([]);
  });

  test('does not hide the claim when it comes back as worse', async () => {
    const low = { ...CLAIM, severity: 'low' };
    const { repo, sidecar, review, asks, id } = await withFinding({ claim: low });
    await sidecar(['dismiss', id]);
    repo.stage(app([BUG, 'one();']));
    expect((await review(SCAN, [low])).verdict).toBe('clean');
    repo.stage(app([BUG, 'two();']));
    expect((await review(SCAN, [CLAIM])).findings).toMatchObject([{ id, severity: 'critical' }]);
    expect(await asks()).toBe(true);
    await sidecar(['dismiss', id]);
    expect(await asks()).toBe(false);
  });
});

test('`sidecar findings` gives id, age and place, also from a subfolder, and keeps text as text', async () => {
  const { repo, sidecar, id } = await withFinding({ claim: { ...CLAIM, title: 'Runs \u001B[31many\ncode' } });
  fs.mkdirSync(`${repo.dir}/deep`);
  const { stdout, exitCode } = await sidecar(['findings'], { cwd: `${repo.dir}/deep` });
  expect(exitCode).toBe(0);
  expect(stdout.split('\n')[1]).toMatch(
    new RegExp(`^${id} +critical +\\d+s +security +app.js:6 +Runs any code$`),
  );
  expect((await sidecar(['findings', '--cwd', 'nowhere'])).exitCode).toBe(2);
});

test('a damaged record is told, and does not pass for one without findings', async () => {
  const { home, hooks, sidecar } = await withFinding();
  const shelves = `${home.stateDir}/memory`;
  for (const name of fs.readdirSync(shelves, { recursive: true }))
    if (/findings.\w+\.json$/.test(name)) fs.writeFileSync(path.join(shelves, name), '{"vers');
  const reply = await hooks.fire('PreToolUse', {
    tool_name: 'Bash',
    tool_input: { command: 'git commit -m x' },
  });
  expect(reply.systemMessage).toMatch(/not checked for open findings.*damaged/);
  expect(await sidecar(['findings'])).toMatchObject({
    exitCode: 2,
    stderr: expect.stringContaining('damaged'),
  });
});
