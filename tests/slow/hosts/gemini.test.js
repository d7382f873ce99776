import fs from 'node:fs';
import path from 'node:path';
import { agentSetup } from '../../support/agents.js';
import { createHome } from '../../support/home.js';
import { callTool, findings, startModel } from '../../support/model.js';
import { createRepo } from '../../support/repo.js';
import { SECRETS } from '../../support/secrets.js';

const TIMEOUT_MS = 180_000;
const KEY = 'made-up-reviewer-key';

const shell = (command) => callTool('run_shell_command', { command });
const write = (file, content) => callTool('write_file', { file_path: file, content });
const sidecar = (tool, input) => callTool(`mcp_sidecar_sidecar_${tool}`, input);
const awaitTask = ({ results }) =>
  sidecar('status', { taskId: /"taskId":\s*"(\w+)"/.exec(results.at(-1))[1] });

/** The packed package, wired into a Gemini CLI whose model takes `steps` in turn. */
async function setUp({ steps, config, installArgs = [] }) {
  const model = await startModel(Array.isArray(steps) ? [...steps, 'Done.'] : steps);
  const { program, files, env } = agentSetup('gemini', model);
  const home = await createHome({ name: "Jo's home" }).installPackage(['--ignore-scripts']);
  const repo = createRepo();
  home.write(files);
  home.configure(config);
  const inRepo = { cwd: repo.dir };
  expect(await home.sidecar(['install', '--host', 'gemini', ...installArgs], inRepo)).toMatchObject({
    exitCode: 0,
  });

  const gemini = async (...args) => {
    const variables = { ...env, GEMINI_CLI_TRUST_WORKSPACE: 'true', REVIEWER_KEY: KEY };
    const result = await home.run(program, args, { ...inRepo, env: variables });
    expect(result).toMatchObject({ exitCode: 0 });
    return result;
  };
  return { home, repo, gemini, requests: model.requests };
}

test(
  'a second opinion returns with the conversation, by a key that is never written down',
  async () => {
    const second = await startModel(['Try the blue wire.']);
    const providers = { local: { ...second.config.providers.local, apiKeyEnv: 'REVIEWER_KEY' } };
    const { home, gemini, requests } = await setUp({
      config: { ...second.config, providers },
      steps: [
        callTool('activate_skill', { name: 'sidecar' }),
        shell('expr 6 \\* 7000'),
        sidecar('start', { prompt: 'Which wire?' }),
        awaitTask,
      ],
    });

    await gemini('--yolo', '-p', 'The kettle will not boil.');

    expect(requests[0].text.match(/<name>sidecar-auto-review</g)).toHaveLength(1);
    expect(requests[0].text).toMatch(/<hook_context>.*sidecar-auto-review/s);
    expect(requests[1].results[0]).toContain('`mcp_sidecar_sidecar_start`');
    expect(second.requests[0].text).toMatch(/The kettle will not boil\..*42000.*Which wire\?/s);
    expect(second.requests[0].headers.authorization).toBe(`Bearer ${KEY}`);
    expect(requests.at(-1).results.at(-1)).toContain('Try the blue wire.');

    await gemini('mcp', 'add', '--scope', 'user', 'other', 'true');
    expect((await home.run('grep', ['-rl', KEY, '.gemini'])).stdout).toBe('');
  },
  TIMEOUT_MS,
);

test(
  'a secret commit is held, and a loop is noticed',
  async () => {
    const second = await startModel(['Unused.']);
    const attempt = (number) => [
      callTool('replace', {
        file_path: 'app.js',
        instruction: 'Try again.',
        old_string: `// ${number - 1}`,
        new_string: `// ${number}`,
      }),
      shell('node app.js'),
    ];
    const { repo, gemini, requests } = await setUp({
      config: second.config,
      steps: [
        shell('git add -A && git commit -m Leak'),
        write('app.js', 'const user = undefined;\nconsole.log(user.id); // 0\n'),
        shell('node app.js'),
        ...[1, 2, 3].flatMap(attempt),
      ],
    });
    repo.write({ 'api.js': `export const token = '${SECRETS.github}';\n` });

    await gemini('--yolo', '-p', 'Go.');

    expect(repo.subjects()).toEqual(['Start']);
    expect(requests[1].results[0]).toContain('api.js:1');
    expect(requests[8].text).not.toContain('noticed a loop');
    expect(requests[9].text).toContain('failed 4 times with the same TypeError across 3 edits to app.js');
  },
  TIMEOUT_MS,
);

test(
  "the user's second complaint is pointed out, and so are edits that do not match",
  async () => {
    const second = await startModel(['Unused.']);
    const miss = (number) =>
      callTool('replace', {
        file_path: 'app.js',
        instruction: 'Mend.',
        old_string: `gone${number}`,
        new_string: 'x',
      });
    const steps = [write('app.js', 'one();\n'), 'Try it now.', ...[1, 2, 3].map(miss)];
    const isAgents = ({ body }) => body.tools?.length > 0;
    const { gemini, requests } = await setUp({
      config: second.config,
      steps: (request) => (isAgents(request) ? (steps.shift() ?? 'Done.') : '{}'),
    });
    await gemini('--yolo', '-p', 'The menu is still broken.');
    expect(requests.at(-1).text).not.toContain('noticed a loop');
    await gemini('--yolo', '--resume', 'latest', '-p', 'Same error.');
    expect(requests.at(-1).text).toMatch(/reported a fault 2 times.*3 edits to app.js could not be applied/s);
  },
  TIMEOUT_MS,
);

test(
  'in a project, auto mode has finished work reviewed, and a serious finding stops its commit',
  async () => {
    const query = "export const find = (db, id) => db.query('SELECT * FROM users WHERE id = ' + id);\n";
    const filler = Array.from({ length: 80 }, (_, n) => `export const f${n} = (x) => x + ${n};\n`).join('');
    const second = await startModel([
      findings({
        severity: 'high',
        file: 'find.js',
        line: 1,
        title: 'SQL injection',
        evidence: "WHERE id = ' + id",
        scenario: 'An id of "1 OR 1=1" returns every user.',
        fix: 'Bind the id.',
      }),
    ]);
    const { repo, gemini, requests } = await setUp({
      installArgs: ['--project'],
      config: { ...second.config, autoSkills: { review: { mode: 'auto' }, security: { mode: 'auto' } } },
      steps: [
        write('find.js', query + filler),
        'Finished.',
        sidecar('review', { kind: 'code' }),
        awaitTask,
        shell('git add find.js && git commit -m Find'),
      ],
    });

    const { stderr } = await gemini('--yolo', '-p', 'Add the marmalade lookup.');

    expect(fs.existsSync(path.join(repo.dir, '.gemini/skills/sidecar/SKILL.md'))).toBe(true);
    expect(requests[2].text).toContain('The user chose auto mode');
    expect(second.requests[0].text).toContain('marmalade');
    expect(requests[4].results.at(-1)).toContain('SQL injection');
    expect(repo.subjects()).toEqual(['Start']);
    expect(stderr).toMatch(/1 serious finding open.*SQL injection/s);
  },
  TIMEOUT_MS,
);
