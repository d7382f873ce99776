import { bash } from '../../support/claude.js';
import { LEAK } from '../../support/gate.js';
import { findings, heldReply } from '../../support/model.js';
import { INJECTION, MENDED, VULNERABLE } from '../../support/project.js';
import { ALWAYS, createDesk, effort, LOOKS_BROKEN, NEVER, NOT_NOW, pick, YES } from './support.js';

const COMMIT = bash('git add -A && git commit -m Work');
const QUESTION = 'Scan this commit for security flaws?';

async function commit(options, files = MENDED) {
  const desk = await createDesk(options);
  desk.repo.write(files);
  const claude = await desk.open();
  await claude.say('Commit it.', COMMIT);
  return { ...desk, claude };
}

test('yes scans the commit, which goes on in the same call with one line', async () => {
  const { claude, second, repo } = await commit();
  await claude.see(QUESTION);
  expect(second.requests).toEqual([]);
  const dialog = await claude.answer(QUESTION, ...YES);
  const screen = await claude.finished();

  expect(dialog).toMatch(
    /Sends: 3 changed lines in find\.js To: local\/m \(127\.0\.0\.1:\d+\).* Cost: price unknown/,
  );
  expect(dialog).toMatch(/about 2,000 tokens, plus what it reads .* Secrets are redacted\./);
  expect(screen).toContain('Sidecar: no findings in this commit (1 file, local/m)');
  expect(screen).not.toMatch(LOOKS_BROKEN);
  expect(effort(claude)).toEqual({ answers: 1, agentTurns: 2 });
  expect(repo.subjects()).toEqual(['Work', 'Start']);
});

test('a finding goes to the agent, and to the user with its scenario if the agent insists', async () => {
  const desk = await createDesk({ script: [findings({ ...INJECTION, severity: 'critical' })] });
  desk.repo.write(VULNERABLE);
  const claude = await desk.open();
  await claude.say('Commit it.', COMMIT, COMMIT);
  await claude.answer(QUESTION, ...YES);
  const screen = await claude.answer('Do you want to proceed?', 'Escape');

  expect(screen).toContain(
    'Sidecar: critical finding in find.js:2 (SQL injection through name), commit held',
  );
  expect(screen).toMatch(/this commit has 1 serious finding open.*A caller passes "1 OR 1=1" as name/);
  expect(screen).not.toMatch(/<review-|the user/);
  expect(claude.turns[1].results[0]).toContain(INJECTION.fix);
  expect(effort(claude)).toEqual({ answers: 2, agentTurns: 2 });
  expect(desk.repo.subjects()).toEqual(['Start']);
});

test.each([
  ['Not now', NOT_NOW],
  ['Decline', ['Down', 'Right', 'Enter']],
  ['Esc', ['Escape']],
])('%s sends nothing, lets the commit run, and the next one is not offered', async (_, keys) => {
  const { claude, second, repo } = await commit();
  await claude.answer(QUESTION, ...keys);
  await claude.finished();
  repo.write(VULNERABLE);
  await claude.say('Again.', COMMIT, 'Both are in.');

  expect(await claude.finished('Both are in.')).not.toMatch(LOOKS_BROKEN);
  expect(effort(claude)).toEqual({ answers: 1, agentTurns: 4 });
  expect(second.requests).toEqual([]);
  expect(repo.subjects()).toEqual(['Work', 'Work', 'Start']);
});

test('no answer in a minute closes the dialog and counts as Not now', async () => {
  const { claude, second, repo } = await commit();
  await claude.see(QUESTION);
  const screen = await claude.finished('Done.', 80_000);

  expect(screen).toContain('Sidecar: no answer in a minute, so nothing was sent');
  expect(screen).not.toContain(QUESTION);
  expect(effort(claude)).toEqual({ answers: 0, agentTurns: 2 });
  expect(second.requests).toEqual([]);
  expect(repo.subjects()).toEqual(['Work', 'Start']);
}, 120_000);

test('another model can be picked', async () => {
  const { claude, second } = await commit({ config: { aliases: { big: 'local/large' } } });
  await claude.answer(QUESTION, ...pick(1));

  expect(await claude.finished()).toContain('no findings in this commit (1 file, local/large)');
  expect(second.requests.map(({ body }) => body.model)).toEqual(['large']);
});

test.each([
  ['Always', ALWAYS, 2],
  ['Never', NEVER, 0],
])('%s holds for the next commit, also after /clear, until it is taken back', async (name, keys, scans) => {
  const { claude, second, repo, sidecar } = await commit({
    config: { autoSkills: { security: { cooldownMinutes: 0 } } },
  });
  await claude.answer(QUESTION, ...keys);
  expect(await claude.finished()).toContain('To undo: sidecar auto-skills security --ask');
  await claude.say('/clear');
  repo.write(VULNERABLE);
  await claude.say('Again.', COMMIT, 'Both are in.');
  await claude.finished('Both are in.');
  expect(effort(claude)).toEqual({ answers: 1, agentTurns: 4 });
  expect(second.requests).toHaveLength(scans);
  expect((await sidecar('auto-skills')).stdout).toContain(`you answered "${name} in this project"`);

  await sidecar('auto-skills', 'security', '--ask');
  repo.write({ 'other.js': 'other();\n' });
  await claude.say('Once more.', COMMIT);
  await claude.see(QUESTION);
});

test('the wait has a label, and Esc stops the scan and the commit, which is offered again', async () => {
  const { claude, second, repo, sidecar } = await commit({ script: [heldReply()] });
  await claude.answer(QUESTION, ...YES);
  await second.asked();
  await claude.see('Sidecar is checking');
  await claude.press('Escape');
  await claude.see('Interrupted');

  const [{ taskId }] = JSON.parse((await sidecar('list', '--json')).stdout).tasks;
  expect(JSON.parse((await sidecar('status', taskId, '--wait', '--json')).stdout).status).toBe('aborted');
  expect(effort(claude)).toEqual({ answers: 1, agentTurns: 1 });
  expect(repo.subjects()).toEqual(['Start']);
  await claude.say('Try again.', COMMIT);
  await claude.see(QUESTION);
});

test('a held secret is one line with the facts first, and the instructions go to the agent', async () => {
  const { claude, repo } = await commit({}, LEAK);
  const screen = await claude.finished();

  expect(screen).toContain('says: Sidecar: GitHub token in api.js:2, commit held');
  expect(screen).not.toMatch(/no part of it ran|Take the value out/);
  expect(claude.turns[1].results[0]).toContain('Take the value out');
  expect(effort(claude)).toEqual({ answers: 0, agentTurns: 2 });
  expect(repo.subjects()).toEqual(['Start']);
});

test.each(['before', 'while'])('a package removed %s Claude Code runs shows nothing', async (when) => {
  const { home, repo, open } = await createDesk();
  const remove = () => home.run('npm', ['rm', '-g', 'sidecar-second-opinion']);
  repo.write(MENDED);
  if (when === 'before') await remove();
  const claude = await open({ hasServer: when === 'while' });
  if (when === 'while') await remove();
  await claude.say('Commit it.', COMMIT);
  const screen = await claude.finished();

  expect(screen.slice(screen.indexOf('Commit it.'))).not.toMatch(/sidecar|hook/i);
  expect(effort(claude)).toEqual({ answers: 0, agentTurns: 2 });
  expect(repo.subjects()).toEqual(['Work', 'Start']);
});
