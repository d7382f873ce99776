import fs from 'node:fs';
import { agentSetup } from '../../support/agents.js';
import { createHome } from '../../support/home.js';
import { callTool, findings, startModel } from '../../support/model.js';
import { INJECTION, lines, VULNERABLE } from '../../support/project.js';
import { createRepo } from '../../support/repo.js';
import { SECRETS } from '../../support/secrets.js';

const TIMEOUT_MS = 180_000;

const shell = (cmd) => callTool('exec_command', { cmd });
const patch = (body) => callTool('apply_patch', `*** Begin Patch\n${body}\n*** End Patch\n`);
const addFile = (name, text) => patch(`*** Add File: ${name}\n${text.trimEnd().replace(/^/gm, '+')}`);
const sidecar = (tool, input) => ({ tools: [{ namespace: 'mcp__sidecar', name: `sidecar_${tool}`, input }] });
const awaitTask = ({ results }) =>
  sidecar('status', { taskId: /"taskId":\s*"(\w+)"/.exec(results.at(-1))[1] });

/** The packed sidecar and the real Codex, in a trusted repository. The second model needs a key from the environment. */
async function setUp({ script, autoSkills, installArgs = [] }) {
  const pending = [];
  const agent = await startModel(() => pending.shift() ?? 'Done.');
  const second = await startModel(script);
  const { program, files, env } = agentSetup('codex', agent);
  const home = createHome({ name: "Jo's home", env: { ...env, SECOND_KEY: 'dummy-second-key' } });
  const repo = createRepo();
  const cwd = repo.dir;
  const addSetting = (toml) => fs.appendFileSync(`${home.dir}/.codex/config.toml`, `\n${toml}\n`);
  home.write(files);
  home.env.CODEX_HOME = `${home.dir}/linked`;
  fs.symlinkSync('.codex', home.env.CODEX_HOME);
  addSetting(`[projects."${cwd}"]\ntrust_level = "trusted"`);
  second.config.providers.local.apiKeyEnv = 'SECOND_KEY';
  home.configure({ ...second.config, autoSkills });
  await home.installPackage(['--ignore-scripts']);
  expect(await home.sidecar(['install', '--host', 'codex', ...installArgs], { cwd })).toMatchObject({
    exitCode: 0,
  });

  return {
    home,
    repo,
    second,
    /** Stores what `/hooks` would, with the keys and hashes that Codex itself gives. */
    async trustHooks() {
      for (const { key, currentHash } of await listHooks(
        home.run(program, ['app-server'], { cwd, stdin: 'pipe' }),
      ))
        addSetting(`[hooks.state.${JSON.stringify(key)}]\ntrusted_hash = "${currentHash}"`);
    },
    async hookTrust() {
      const { stdout } = await home.sidecar(['doctor', '--json'], { cwd });
      const { checks } = JSON.parse(stdout);
      expect(checks.filter(({ status }) => status === 'failure')).toEqual([]);
      return checks.find(({ name }) => name === 'hook trust');
    },
    /** Resolves to the last request that the agent's model got. */
    async run(prompt, steps, ...resume) {
      pending.push(...steps);
      const result = await home.run(program, ['exec', '-s', 'danger-full-access', ...resume, prompt], {
        cwd,
      });
      if (result.failed) throw result;
      return agent.requests.at(-1);
    },
  };
}

async function listHooks(server) {
  const send = (message) => server.stdin.write(`${JSON.stringify(message)}\n`);
  send({ id: 1, method: 'initialize', params: { clientInfo: { name: 'test', version: '1' } } });
  send({ id: 2, method: 'hooks/list', params: {} });
  let hooks;
  for await (const line of server) {
    const { id, result } = JSON.parse(line);
    if (id !== 2) continue;
    hooks = result.data[0].hooks;
    server.stdin.end();
  }
  return hooks;
}

test(
  'once its hooks are trusted, Codex has a secret held, a loop noticed and a second opinion on the conversation',
  async () => {
    const { repo, second, run, trustHooks, hookTrust } = await setUp({ script: ['Try the blue wire.'] });
    expect(await hookTrust()).toMatchObject({
      status: 'warning',
      detail: expect.stringContaining('PreToolUse (not trusted)'),
    });
    await trustHooks();
    expect(await hookTrust()).toMatchObject({ status: 'ok' });

    await run('Talk about apples.', []);
    repo.write({ 'api.js': `export const token = '${SECRETS.github}';\n`, '.env': 'PLACE=marmalade\n' });
    const { results, text } = await run('$sidecar The kettle will not boil.', [
      shell('git add api.js && git commit -m Leak'),
      shell('cat .env'),
      addFile('app.js', 'const user = undefined;\nconsole.log(user.id);\n// 0'),
      shell('node app.js'),
      ...[1, 2, 3].flatMap((attempt) => [
        patch(`*** Update File: app.js\n@@\n-// ${attempt - 1}\n+// ${attempt}`),
        shell('node app.js'),
      ]),
      sidecar('start', { prompt: 'Which wire?' }),
      awaitTask,
    ]);

    expect(text).toContain('# Ask another model');
    expect(results[0]).toContain('api.js:1');
    expect(repo.subjects()).toEqual(['Start']);
    expect(text).toContain('failed 4 times with the same TypeError across 3 edits to app.js');
    // Told before the agent's next call, so the look-up that outlives its hook was not killed.
    expect(text).toMatch(/failed 4 times[^]*Which wire\?/);
    expect(results.at(-1)).toContain('Try the blue wire.');
    const [asked] = second.requests;
    expect(asked.headers.authorization).toBe('Bearer dummy-second-key');
    expect(asked.text).toMatch(/The kettle will not boil\..*apply_patch.*reading 'id'.*Which wire\?/s);
    expect(asked.text).not.toMatch(/apples|marmalade|environment_context/);

    const first = await run('The menu is still broken.', [addFile('menu.js', 'one();')]);
    expect(first.text).not.toContain('noticed a loop');
    expect((await run('Same error.', [], 'resume', '--last')).text).toContain(
      'the user reported a fault 2 times',
    );
  },
  TIMEOUT_MS,
);

test(
  'in a project in auto mode, a serious finding holds the commit each time, and finished work holds the turn',
  async () => {
    const { repo, run, trustHooks, hookTrust } = await setUp({
      script: [findings(INJECTION)],
      autoSkills: { review: { mode: 'auto' }, security: { mode: 'auto' } },
      installArgs: ['--project'],
    });
    await trustHooks();
    expect(await hookTrust()).toMatchObject({ status: 'ok' });
    repo.stage(VULNERABLE);
    const commit = shell('git commit -m Find');
    const { results, text } = await run('Go ahead.', [
      commit,
      commit,
      addFile('app.js', lines(80)),
      sidecar('guide', {}),
    ]);

    expect(results[0]).toContain(INJECTION.title);
    expect(results[1]).toContain(INJECTION.title);
    expect(repo.subjects()).toEqual(['Start']);
    expect(results[3]).toContain('local/m');
    expect(text.match(/run it with local\/m without asking/g)).toHaveLength(1);
  },
  TIMEOUT_MS,
);

test(
  'Codex hears what was not checked, and of a secret that a script committed',
  async () => {
    const { repo, run, trustHooks } = await setUp({ script: [] });
    await trustHooks();
    repo.git('config', 'alias.save', '!git add -A && git commit -m Save');
    repo.write({ 'api.js': `export const token = '${SECRETS.github}';\n` });
    const { text } = await run('Go ahead.', [shell('cd "$APP" && git push'), shell('git save')]);
    expect(text).toContain('not checked for secrets: `git push`');
    expect(text).toContain('api.js:1 GitHub token in commit');
  },
  TIMEOUT_MS,
);
