import path from 'node:path';
import { runInstaller } from '../../../src/setup/install/run.ts';
import { checkout } from '../../support/files.js';
import { createHome, useHome } from '../../support/home.js';
import { readJson, snapshot } from '../../support/install.js';
import { connectMcp } from '../../support/mcp.js';
import { callTool, startModel } from '../../support/model.js';
import { createRepo } from '../../support/repo.js';

const FILE = 'claude_desktop_config.json';
const USER_DIR = process.platform === 'darwin' ? 'Library/Application Support/Claude' : '.config/Claude';

describe('the config file', () => {
  const home = useHome();

  test.each([
    ['darwin', 'Library/Application Support/Claude'],
    ['linux', '.config/Claude'],
    ['win32', 'AppData/Roaming/Claude'],
    ['win32', 'AppData/Local/Packages/Claude_abc/LocalCache/Roaming/Claude'],
  ])('on %s, in %s, gets the server and later its bytes back', async (platform, folder) => {
    home.write({ [`${folder}/${FILE}`]: '{\n    "globalShortcut": "Alt+Space"\n}' });
    const dir = path.join(home.dir, folder);
    const before = snapshot(dir);
    const request = { host: 'desktop', launch: { packageRoot: checkout, node: process.execPath, platform } };

    await runInstaller({ ...request, action: 'install' });
    expect(readJson(dir, FILE).mcpServers.sidecar).toMatchObject({
      command: platform === 'win32' ? process.execPath : '/bin/sh',
      env: { SIDECAR_HOST: 'desktop' },
    });
    await runInstaller({ ...request, action: 'uninstall' });
    expect(snapshot(dir)).toEqual(before);
  });
});

test('a task reads only a project that was named, and does not miss the conversation', async () => {
  const look = [callTool('list_files'), 'Fine.'];
  const model = await startModel([...look, ...look]);
  const home = createHome();
  home.configure(model.config);
  createRepo({ 'diary.txt': 'Private.\n' }, home.dir);
  await home.sidecar(['install', '--host', 'desktop']);
  const server = readJson(home.dir, USER_DIR, FILE).mcpServers.sidecar;
  const mcp = await connectMcp(home, { server, env: server.env });
  expect(mcp.client.getInstructions()).toMatch(/cannot see the conversation[^]*No project is open/);

  const result = await mcp.run('start', { prompt: 'Look.' });
  expect(result.status).toBe('complete');
  expect(JSON.stringify(result)).not.toContain('not found');
  expect(JSON.stringify(model.requests)).not.toContain('diary.txt');
  expect((await mcp.call('review')).error).toContain('no project to review');

  await mcp.run('start', { prompt: 'Look.', project: createRepo({ 'app.js': '' }).dir });
  expect(JSON.stringify(model.requests.at(-1))).toContain('app.js');
});

test('doctor tries the server, and names a key that only the shell has', async () => {
  const home = createHome({ env: { OWN_KEY: 'dummy-from-shell' } });
  const model = await startModel([]);
  home.configure({ providers: { local: { ...model.config.providers.local, apiKeyEnv: 'OWN_KEY' } } });
  await home.sidecar(['install', '--host', 'desktop']);
  expect((await home.sidecar(['doctor'])).stdout).toMatch(
    /not see your shell's OWN_KEY[^]*server answered with/,
  );
});
