import fs from 'node:fs';
import { parseToml } from '../../../src/base/files/toml.ts';
import { hookCommandWithEnv } from '../../../src/hosts/kit/commands.ts';
import { checkout } from '../../support/files.js';
import { createHome } from '../../support/home.js';
import { readJson, snapshot } from '../../support/install.js';
import { SECRETS } from '../../support/secrets.js';

const CONFIG = '# Mine\nmodel   = "m" # fast\n\n[mcp_servers.notes]\ncommand = \'notes\'';

function setUp(config) {
  const home = createHome({ env: { OWN_KEY: SECRETS.openai } });
  home.env.CODEX_HOME = `${home.dir}/elsewhere`;
  home.write({ 'elsewhere/config.toml': config });
  return {
    home,
    run: (action) => home.sidecar([action, '--host', 'codex']),
    read: () => fs.readFileSync(`${home.env.CODEX_HOME}/config.toml`, 'utf8'),
  };
}

test('an install names the keys but holds none, trusts nothing, and is undone to the byte', async () => {
  const { home, run, read } = setUp(CONFIG);
  home.configure({ providers: { own: { baseUrl: 'http://127.0.0.1:1/v1', apiKeyEnv: 'OWN_KEY' } } });
  const before = snapshot(home.env.CODEX_HOME);

  expect((await run('install')).stdout).toContain('/hooks');
  expect(read().startsWith(CONFIG)).toBe(true);
  expect(read()).not.toContain(SECRETS.openai);
  expect(read()).not.toContain('trusted_hash');
  expect(parseToml(read()).mcp_servers.sidecar.env_vars).toEqual(
    expect.arrayContaining(['OWN_KEY', 'GEMINI_API_KEY', 'CODEX_HOME', 'SIDECAR_STATE_DIR']),
  );

  const installed = read();
  const adjusted = installed.replace('"approve"', '"prompt"').replace('env_vars = [', 'env_vars = [ "MINE",');
  home.write({ 'elsewhere/config.toml': adjusted });
  await run('install');
  expect(read()).toBe(adjusted);

  await run('uninstall');
  expect(snapshot(home.env.CODEX_HOME)).toEqual(before);
});

describe('pre-approval', () => {
  const modeIn = (text) => parseToml(text).mcp_servers.sidecar.default_tools_approval_mode;

  test('is left out on request, also by later installs, updates and repairs', async () => {
    const { home, run, read } = setUp(CONFIG);
    const { stdout } = await home.sidecar(['install', '--host', 'codex', '--no-pre-approve']);
    expect(stdout).toContain('not pre-approved');
    expect(modeIn(read())).toBeUndefined();

    for (const args of [
      ['install', '--host', 'codex'],
      ['update', '--rewire'],
      ['doctor', '--fix'],
    ]) {
      home.write({ 'elsewhere/config.toml': CONFIG });
      await home.sidecar(args);
      expect(modeIn(read())).toBeUndefined();
    }
    await run('uninstall');
    expect(read()).toBe(CONFIG);
  });

  test('is the default, and the flags take it out of an install and put it back', async () => {
    const { home, run, read } = setUp(CONFIG);
    await run('install');
    const approved = read();
    expect(modeIn(approved)).toBe('approve');
    await home.sidecar(['install', '--host', 'codex', '--no-pre-approve']);
    expect(read()).toBe(approved.replace('default_tools_approval_mode = "approve"\n', ''));
    await home.sidecar(['install', '--host', 'codex', '--pre-approve']);
    expect(read()).toBe(approved);
  });

  test("leaving it out keeps a mode of the user's own", async () => {
    const { home, run, read } = setUp(CONFIG);
    await run('install');
    home.write({ 'elsewhere/config.toml': read().replace('"approve"', '"prompt"') });
    await home.sidecar(['install', '--host', 'codex', '--no-pre-approve']);
    expect(modeIn(read())).toBe('prompt');
  });

  test('the flag is refused where Codex is not among the hosts', async () => {
    const home = createHome();
    expect(await home.sidecar(['install', '--no-pre-approve'])).toMatchObject({
      exitCode: 2,
      stderr: 'sidecar: Pre-approval applies only to Codex. Add --host codex.',
    });
    expect(snapshot(home.dir)).toEqual({});
  });
});

test.each([
  ['[mcp_servers.sidecar]\ncommand = "other"\n', 'that is not ours'],
  ['mcp_servers = { notes = { command = "notes" } }\n', 'cannot edit'],
  ['model = \n', 'line 1: this is not valid TOML'],
])('%j is left as it is', async (config, message) => {
  const { run, read } = setUp(config);
  const { stdout, stderr } = await run('install');
  expect(stdout + stderr).toContain(message);
  expect(read()).toBe(config);
});

test('an upgrade leaves the released form of a hook as it is, since Codex would skip a changed one', async () => {
  const home = createHome();
  const launch = { packageRoot: checkout, node: process.execPath, platform: 'linux' };
  const command = hookCommandWithEnv(launch, 'codex', 'pre-tool-use.sh');
  const released = { matcher: 'Bash', hooks: [{ type: 'command', command, timeout: 300 }] };
  home.write({ '.codex/hooks.json': { hooks: { PreToolUse: [released] } } });
  await home.sidecar(['install', '--host', 'codex']);
  expect(readJson(home.dir, '.codex/hooks.json').hooks.PreToolUse[0]).toEqual(released);
});
