import fs from 'node:fs';
import path from 'node:path';
import { bash, sidecar, write } from '../../support/claude.js';
import { callTool, findings, heldReply } from '../../support/model.js';
import { INJECTION, lines, VULNERABLE } from '../../support/project.js';
import { ALWAYS, createDesk, effort, LOOKS_BROKEN, NOT_NOW, YES } from './support.js';

const QUESTION = 'Review this work for bugs and security flaws?';
const WORK = VULNERABLE['find.js'] + lines(60);

async function work({ hasServer = true, ...options } = {}) {
  const desk = await createDesk(options);
  if (!hasServer) fs.rmSync(path.join(desk.home.dir, '.claude.json'));
  const claude = await desk.open({ hasServer });
  await claude.say('Write it.', write(`${desk.repo.dir}/find.js`, WORK), 'Written.');
  return { ...desk, claude };
}

describe('at the end of a turn', () => {
  test('yes reviews the work with no agent turn, and its commit is not offered again', async () => {
    const { claude, second, repo } = await work();
    expect(await claude.answer(QUESTION, ...YES)).toMatch(
      /Sends: the last turns of this chat, and 63 changed lines in find\.js To: .* Cost: .* what it reads/,
    );
    await claude.finished('Sidecar: no findings in this work (1 file, local/m)');
    expect(effort(claude)).toEqual({ answers: 1, agentTurns: 2 });

    await claude.say('Commit it.', bash('git add -A && git commit -m Work'));
    expect(await claude.finished()).not.toMatch(LOOKS_BROKEN);
    expect(second.requests.map(({ text }) => text)).toEqual([
      expect.stringMatching(/Find the faults.*Find the security flaws/s),
    ]);
    expect(repo.subjects()).toEqual(['Work', 'Start']);
  });

  test('findings keep the turn going, in words that the user can read too', async () => {
    const { claude } = await work({ script: [findings(INJECTION)] });
    await claude.answer(QUESTION, ...YES);
    const screen = await claude.finished();

    expect(screen).toContain('Sidecar: 1 finding in this work - high: find.js:2 SQL injection through name');
    expect(screen).not.toMatch(LOOKS_BROKEN);
    expect(claude.turns[2].text).toContain(INJECTION.scenario);
    expect(effort(claude)).toEqual({ answers: 1, agentTurns: 3 });
  });

  test.each([
    ['Not now', NOT_NOW],
    ['Esc', ['Escape']],
  ])('after %s, more work is not offered', async (_, keys) => {
    const { claude, second, repo } = await work();
    await claude.answer(QUESTION, ...keys);
    await claude.finished('Written.');
    await claude.say('More.', write(`${repo.dir}/more.js`, lines(80)));

    expect(await claude.finished()).not.toMatch(LOOKS_BROKEN);
    expect(effort(claude)).toEqual({ answers: 1, agentTurns: 4 });
    expect(second.requests).toEqual([]);
  });

  test('after Always, the next review runs in the background and wakes the agent under a label', async () => {
    const { claude, repo } = await work({
      script: [findings(), findings({ ...INJECTION, file: 'more.js' })],
    });
    await claude.answer(QUESTION, ...ALWAYS);
    await claude.finished('no findings in this work');
    await claude.say('More.', write(`${repo.dir}/more.js`, WORK), 'More is written.');
    const screen = await claude.finished();

    expect(screen).toContain('Sidecar found problems in the work');
    expect(screen).not.toMatch(LOOKS_BROKEN);
    expect(claude.turns[4].text).toContain(INJECTION.scenario);
    expect(effort(claude)).toEqual({ answers: 1, agentTurns: 5 });
  });

  test('with no server, the offer is left to the agent and still looks like no error', async () => {
    const { claude } = await work({ hasServer: false });
    const screen = await claude.finished();

    expect(screen).toContain('Sidecar: 1 edit changed about 63 lines of code in find.js');
    expect(screen).not.toMatch(LOOKS_BROKEN);
    expect(claude.turns[2].text).toContain('sidecar-auto-review');
    expect(effort(claude)).toEqual({ answers: 0, agentTurns: 3 });
  });
});

describe('a plan', () => {
  async function plan(script) {
    const desk = await createDesk({ script, config: { autoSkills: { plan: { enabled: true } } } });
    const claude = await desk.open({ args: ['--permission-mode', 'plan'], ready: 'plan mode on' });
    const writePlan = ({ text }) => write(/\/\S+\/plans\/\S+\.md/.exec(text)[0], 'Add a marmalade cache.');
    await claude.say('Plan it.', writePlan, callTool('ExitPlanMode'));
    await claude.answer('Check this plan against the code?', ...YES);
    return { ...desk, claude };
  }

  test('is checked on yes, and then goes to the user', async () => {
    const { claude, second } = await plan([findings()]);

    expect(await claude.see(/Would you like to proceed/)).not.toMatch(LOOKS_BROKEN);
    expect(second.requests[0].text).toContain('Add a marmalade cache.');
    expect(effort(claude)).toEqual({ answers: 1, agentTurns: 2 });
  });

  test('with a finding is held with one line, and the report goes to the agent', async () => {
    const { claude } = await plan([
      findings({ ...INJECTION, file: 'plan', line: 1, evidence: 'a marmalade cache' }),
    ]);
    const screen = await claude.see('Done.');

    expect(screen).toContain('says: Sidecar: high finding in plan:1');
    expect(screen).not.toMatch(/<review-|Revise what/);
    expect(claude.turns[2].text).toContain(INJECTION.scenario);
    expect(effort(claude)).toEqual({ answers: 1, agentTurns: 3 });
  });
});

describe('a typed skill', () => {
  async function typeSkill(script, ...steps) {
    const desk = await createDesk({ script });
    desk.repo.write(VULNERABLE);
    const claude = await desk.open();
    await claude.say('/sidecar-auto-review now', ...steps);
    return { ...desk, claude };
  }

  test('needs no permission, and gets its result in one call', async () => {
    const { claude } = await typeSkill([findings(INJECTION)], sidecar('review', { wait: true }));
    await claude.finished();

    expect(claude.turns[1].results[0]).toContain(INJECTION.title);
    expect(effort(claude)).toEqual({ answers: 0, agentTurns: 2 });
  });

  test('is stopped by Esc', async () => {
    const desk = await typeSkill([heldReply()], sidecar('review', { wait: true }));
    await desk.second.asked();
    await desk.claude.press('Escape');
    await desk.claude.see('Interrupted');

    const [{ taskId }] = JSON.parse((await desk.sidecar('list', '--json')).stdout).tasks;
    expect(JSON.parse((await desk.sidecar('status', taskId, '--wait', '--json')).stdout).status).toBe(
      'aborted',
    );
  });

  test('that builds takes Accept as allowing the command once', async () => {
    const command = callTool('run_command', { command: `echo ${'long '.repeat(20)}$((6 * 7))` });
    const { claude, second } = await typeSkill(
      [command, callTool('run_command', { command: `echo ${'longer '.repeat(50)}` }), 'Built.'],
      sidecar('start', { prompt: 'Build it.', agent: 'Build', wait: true }),
      ...Array(2).fill(({ results }) =>
        sidecar('status', { taskId: /"taskId":\s*"(\w+)"/.exec(results[0])[1] }),
      ),
    );
    expect(await claude.answer('Run this command?', ...YES)).toContain('$((6 * 7))');
    await second.asked(2);
    await claude.see('Not all is shown');
    await claude.answer('Run this command?', 'Down', 'Right', 'Enter');
    await claude.finished();

    expect(second.requests[2].results).toEqual([
      expect.stringContaining('42'),
      expect.stringMatching(/denied/i),
    ]);
  });
});

test('the rows of /hooks can be told apart', async () => {
  const claude = await (await createDesk()).open();
  await claude.say('/hooks');
  await claude.see('This menu is read-only');
  const rows = (await claude.screen()).match(/: sidecar [\w ]+;/g);

  expect(rows).toHaveLength(8);
  expect(new Set(rows).size).toBe(8);
});
