import fs from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { callTool, findings } from '../../support/model.js';
import { prepareOpencode } from '../../support/opencode.js';
import { createProject, INJECTION, lines, VULNERABLE } from '../../support/project.js';
import { SECRETS } from '../../support/secrets.js';

const TIMEOUT_MS = 240_000;
const COMMIT = 'git add -A && git commit -m Change';

const bash = (command) => callTool('bash', { command, description: 'Run it' });
const write = (filePath, content) => callTool('write', { filePath, content });
const edit = (filePath, oldString, newString) => callTool('edit', { filePath, oldString, newString });
const sidecar = (tool, input) => callTool(`sidecar_sidecar_${tool}`, input);
const awaitTask = ({ results }) => sidecar('status', { taskId: /"taskId":"(\w+)"/.exec(results.at(-1))[1] });

/** OpenCode does not wait for that hook, which would otherwise race the next prompt's. */
async function stopHookRan({ stateDir }, { id }) {
  const file = `${stateDir}/sessions/${id}/main/session.json`;
  while (!fs.existsSync(file) || !JSON.parse(fs.readFileSync(file, 'utf8')).stoppedAt) await sleep(50);
}

async function setUp(options, installArgs = []) {
  const project = await createProject(options);
  const opencode = await prepareOpencode(project.home);
  await project.home.installPackage(installArgs.includes('--project') ? ['--ignore-scripts'] : []);
  expect(await project.sidecar(['install', '--host', 'opencode', ...installArgs])).toMatchObject({
    exitCode: 0,
  });
  return { ...project, ...opencode };
}

test(
  'installed user-wide, beside the skills of Claude Code',
  async () => {
    const { home, model, repo, start, heard, turns } = await setUp({ script: ['Use a queue.'] });
    const local = { ...model.config.providers.local, apiKeyEnv: 'LOCAL_KEY' };
    home.configure({ ...model.config, providers: { local } });
    const { api, newSession } = await start(repo.dir, { LOCAL_KEY: 'key-from-the-environment' });

    // Each skill is there once, and is a command.
    expect(fs.readdirSync(`${home.dir}/.claude/skills`)).toHaveLength(5);
    const ours = (list) => list.filter(({ name }) => name.startsWith('sidecar'));
    expect(ours(await api('/skill'))).toHaveLength(5);
    expect(ours(await api('/command')).map(({ source }) => source)).toEqual(Array(5).fill('command'));

    // A second opinion sees the calling conversation, although another is newer.
    const [calling, other] = [await newSession(), await newSession()];
    await calling.say(`The walrus job is slow. Its token is ${SECRETS.github}`);
    await other.say('The penguin job is fine.');
    const asked = await calling.command('sidecar', 'how to speed it up', [
      callTool('skill', { name: 'sidecar' }),
      sidecar('start', { prompt: 'How?' }),
      awaitTask,
    ]);
    expect(asked.text).toContain('Sidecar is installed');
    expect(asked.results.at(-1)).toContain('Use a queue.');
    expect(model.requests[0].text).toMatch(/The walrus job is slow.*how to speed it up/s);
    expect(model.requests[0].text).not.toContain('penguin');
    expect(model.requests[0].headers.authorization).toBe('Bearer key-from-the-environment');
    expect((await home.run('grep', ['-rl', SECRETS.github, home.stateDir])).stdout).toBe('');

    // A secret is held.
    repo.write({ 'deploy.js': `const token = '${SECRETS.github}';\n` });
    expect((await other.say('Commit.', [bash(COMMIT)])).results.at(-1)).toMatch(
      /held this command.*deploy\.js:1/s,
    );
    expect(repo.subjects()).toEqual(['Start']);

    // A loop is noticed, and its record reaches the second model.
    const looping = await (
      await newSession()
    ).say('Mend it.', [
      write('app.js', 'const user = undefined;\nconsole.log(user.id); // 0\n'),
      bash('node app.js'),
      ...[1, 2, 3].flatMap((n) => [edit('app.js', `// ${n - 1}`, `// ${n}`), bash('node app.js')]),
      sidecar('start', { prompt: 'Why?' }),
      awaitTask,
    ]);
    expect(looping.results.findIndex((text) => text.includes('noticed a loop'))).toBe(7);
    expect(model.requests[1].text).toMatch(/<record-\w+>.*reading 'id'/s);

    // So is a loop that only the user sees.
    const complaining = await newSession();
    const first = await complaining.say('The menu is still broken.', [write('menu.js', 'one();\n')]);
    expect(first.text).not.toContain('noticed a loop');
    await stopHookRan(home, complaining);
    expect((await complaining.say('Same error.')).text).toContain('the user reported a fault 2 times');

    // Finished work starts one more turn, with the model that the user chose.
    const patchText = `*** Begin Patch\n*** Add File: big.js\n${lines(80, '+step')}*** End Patch`;
    await (
      await newSession()
    ).say('Build it.', [callTool('apply_patch', { patchText })], {
      model: { providerID: 'loopback', modelID: 'gpt-5' },
    });
    const offer = await heard('no second model has looked at it');
    expect(offer).toBe(turns.at(-1));
    expect(offer.body.model).toBe('gpt-5');
    expect(fs.existsSync(`${home.stateDir}/hooks.log`)).toBe(false);
  },
  TIMEOUT_MS,
);

test(
  'installed in a project, in auto mode',
  async () => {
    const config = { autoSkills: { review: { mode: 'auto' }, security: { mode: 'auto' } } };
    const { home, model, repo, start, heard } = await setUp({ script: [findings(INJECTION)], config }, [
      '--project',
    ]);
    // The server must be found through the plugin, not the PATH.
    fs.rmSync(home.bin());
    const { newSession } = await start(repo.dir);

    // A serious finding holds the commit, however often it is tried, until the user has dismissed it.
    const session = await newSession();
    repo.write(VULNERABLE);
    const commit = bash('git add find.js && git commit -m Change');
    const { results } = await session.say('Commit.', [sidecar('guide'), commit, commit]);
    const held = expect.stringContaining(INJECTION.title);
    expect(results).toEqual([expect.stringContaining('local/m'), held, held]);
    expect(repo.subjects()).toEqual(['Start']);
    await session.say('No.', [commit]);
    expect(repo.subjects()).toEqual(['Start']);
    const [, id] = /id (\w{8})/.exec(results[1]);
    await home.sidecar(['dismiss', id]);
    await session.say('I have dismissed it.', [commit]);
    expect(repo.subjects()).toEqual(['Change', 'Start']);

    // The findings of a review in the background wake the agent.
    await home.sidecar(['dismiss', '--undo', id]);
    await (
      await newSession()
    ).say('Add the otter steps.', [write('find.js', VULNERABLE['find.js'] + lines(60))]);
    expect((await heard('looked at your change in the background')).text).toContain(INJECTION.title);
    expect(model.requests.at(-1).text).toContain('Add the otter steps.');
  },
  TIMEOUT_MS,
);
