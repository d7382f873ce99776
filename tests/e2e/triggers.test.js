import fs from 'node:fs';
import { awaitTask, bash, edit, runClaude, sidecar, write } from '../support/claude.js';
import { callTool, findings } from '../support/model.js';
import { createProject, INJECTION, lines, MENDED, VULNERABLE } from '../support/project.js';

async function setUp(options) {
  const project = await createProject(options);
  await project.home.installPackage();
  const run = (steps, more) => runClaude(project.home, { cwd: project.repo.dir, steps, ...more });
  return { ...project, run, at: (name) => `${project.repo.dir}/${name}` };
}

async function replayed({ home, sidecar: cli }, { sessionId }) {
  const projects = `${home.dir}/.claude/projects`;
  const name = fs
    .readdirSync(projects, { recursive: true })
    .find((file) => file.endsWith(`${sessionId}.jsonl`));
  return JSON.parse((await cli(['replay', `${projects}/${name}`, '--json'])).stdout).triggers;
}

describe('security', () => {
  const COMMIT = 'git add -A && git commit -m Find';
  const scan = sidecar('review', { kind: 'security', command: COMMIT });

  test('a scan finds a flaw, the commit is held, the flaw is mended, and the commit goes through', async () => {
    const project = await setUp({ script: [findings(INJECTION), findings()] });
    const { repo, run, at } = project;
    repo.write(VULNERABLE);
    const mend = [callTool('Read', { file_path: at('find.js') }), write(at('find.js'), MENDED['find.js'])];
    const turn = await run([
      bash(COMMIT),
      scan,
      awaitTask,
      bash(COMMIT),
      ...mend,
      scan,
      awaitTask,
      bash(COMMIT),
    ]);

    expect(turn.results[0]).toContain('Use the sidecar-auto-security skill');
    expect(turn.results[2]).toContain(INJECTION.title);
    expect(turn.asked).toMatchObject([
      { tool_name: 'Bash', decision_reason: expect.stringContaining(INJECTION.title) },
    ]);
    expect(repo.subjects()).toEqual(['Find', 'Start']);
    expect(repo.git('show', 'HEAD:find.js')).toBe(MENDED['find.js'].trim());
    expect((await replayed(project, turn)).map(({ skill }) => skill)).toEqual([
      'security',
      'security',
      'security',
    ]);
  });

  test('a dry run, a quoted command and a commit of prose are left alone', async () => {
    const { repo, run } = await setUp();
    repo.write({ ...VULNERABLE, 'NOTES.md': 'Notes.\n' });
    const { heard } = await run([
      bash('git add -A && git commit --dry-run'),
      bash('echo "git commit -m x"'),
      bash('git commit -m Notes NOTES.md'),
    ]);
    expect(heard).not.toContain('sidecar held');
    expect(heard).toContain('Sidecar is installed');
    expect(repo.subjects()).toEqual(['Notes', 'Start']);
  });
});

describe('a loop that only the user sees', () => {
  const converse = async (secondReport) => {
    const project = await setUp();
    const attempt = (number) => [write(project.at(`try${number}.js`), `menu(${number});\n`), 'Try it now.'];
    const prompt = ['Add a menu.', 'The menu is still broken.', secondReport];
    return { project, turn: await project.run([...attempt(1), ...attempt(2)], { prompt }) };
  };

  test('is pointed out with the second report, before the agent answers it', async () => {
    const { project, turn } = await converse('Still the same error: "menu is not defined"');
    const evidence = 'the user reported a fault 2 times across 1 edit to try2.js';
    expect(turn.turns.map(({ text }) => text.includes(evidence))).toEqual([false, false, false, false, true]);
    expect(await replayed(project, turn)).toMatchObject([
      { skill: 'unblock', evidence: expect.stringContaining(evidence) },
    ]);
  });

  test('is not seen in one report and a new wish', async () => {
    const { project, turn } = await converse(
      'Good. We still need a footer, and the old tests should still pass.',
    );
    expect(turn.heard).toContain('We still need a footer');
    expect(turn.heard).not.toContain('noticed a loop');
    expect(await replayed(project, turn)).toEqual([]);
  });
});

test('three edits that do not match are pointed out, although they fire no hook', async () => {
  const { repo, run, at } = await setUp();
  repo.write({ 'app.js': '\tstart();\n' });
  const read = callTool('Read', { file_path: at('app.js') });
  // The host writes its transcript a moment later, and a real model takes longer than that.
  const steps = [
    read,
    ...[1, 2, 3].map((n) => edit(at('app.js'), `begin(${n})`, 'go()')),
    bash('sleep 1'),
    read,
  ];
  const { turns } = await run(steps);
  expect(turns.at(-2).text).not.toContain('noticed a loop');
  expect(turns.at(-1).text).toContain('3 edits to app.js could not be applied');
  expect(turns).toHaveLength(steps.length + 1);
});

describe('stuck', () => {
  const attempts = (at, check, last) => [
    write(at('app.js'), 'const user = undefined;\nconsole.log(user.id); // 0\n'),
    bash(check),
    ...[1, 2].flatMap((attempt) => [edit(at('app.js'), `// ${attempt - 1}`, `// ${attempt}`), bash(check)]),
    bash(`sed -i.bak 's|${last}|' app.js`),
    bash(check),
  ];

  test.each(['node app.js', 'node app.js 2>&1 | tail -12'])(
    'a loop on `%s` reaches the agent, and its record the second model',
    async (check) => {
      const project = await setUp({ script: ['The user is never set.'] });
      const steps = attempts(project.at, check, '// 2|// 3');
      const turn = await project.run([...steps, sidecar('start', { prompt: 'Why?' }), awaitTask]);

      expect(turn.turns[steps.length - 1].text).not.toContain('noticed a loop');
      expect(turn.turns[steps.length].text).toContain(
        'failed 4 times with the same TypeError across 3 edits to app.js',
      );
      expect(project.model.requests[0].text).toMatch(/<record-\w+>.*reading 'id'/s);
      expect(await replayed(project, turn)).toMatchObject([
        { skill: 'unblock', evidence: expect.stringContaining('failed 4 times') },
      ]);
    },
  );

  test('a third edit that works is no loop', async () => {
    const { run, at } = await setUp();
    expect((await run(attempts(at, 'node app.js', 'undefined|{ id: 1 }'))).heard).not.toContain(
      'noticed a loop',
    );
  });
});

describe('finished', () => {
  test('real work holds the turn once', async () => {
    const project = await setUp();
    const turn = await project.run([write(project.at('app.js'), lines(80))]);
    expect(turn.turns.map(({ text }) => text.includes('no second model has looked at it'))).toEqual([
      false,
      false,
      true,
    ]);
    expect(await replayed(project, turn)).toMatchObject([{ skill: 'review' }]);
  });

  test('a small change does not', async () => {
    const { run, at } = await setUp();
    expect((await run([write(at('app.js'), lines(3))])).turns).toHaveLength(2);
  });

  test('in auto mode the findings wake the agent', async () => {
    const { run, at } = await setUp({
      script: [findings(INJECTION)],
      config: { autoSkills: { review: { mode: 'auto' } } },
    });
    const { heard } = await run([write(at('find.js'), VULNERABLE['find.js'] + lines(60))], {
      stayForTurns: 2,
    });
    expect(heard).toMatch(/looked at your change in the background.*SQL injection/s);
  });
});

test('a BMAD checkpoint is pointed out, and its research notes are not', async () => {
  const project = await setUp({ files: { '_bmad/_config/manifest.yaml': 'installation: {}\n' } });
  const document = (name) => write(project.at(`_bmad-output/planning-artifacts/${name}`), lines(20));
  const turn = await project.run([document('research/market-research.md'), document('prd.md')]);
  expect(turn.turns.map(({ text }) => text.includes('is new or much changed'))).toEqual([false, false, true]);
  expect(await replayed(project, turn)).toMatchObject([{ skill: 'bmadMethodCheck' }]);
});

test.each([true, false])('a plan is held only when that is switched on (%s)', async (enabled) => {
  const { run } = await setUp({ config: { autoSkills: { plan: { enabled } } } });
  const writePlan = ({ text }) => write(/\S+\/plans\/\S+\.md/.exec(text)[0], 'Drop the table.\n');
  const { heard } = await run([writePlan, callTool('ExitPlanMode')], { mode: 'plan' });
  expect(heard.includes('plan held once')).toBe(enabled);
});
