import fs from 'node:fs';
import path from 'node:path';
import { tempDir } from '../../support/files.js';
import { useHome } from '../../support/home.js';
import { createRelease, readJson } from '../../support/install.js';

const home = useHome();
const hookCommand = () => readJson(home.dir, '.claude/settings.json').hooks.PreToolUse[0].hooks[0].command;
const server = () => readJson(home.dir, '.claude.json').mcpServers.sidecar;
const runHook = () => home.run('/bin/sh', ['-c', hookCommand()], { env: { PATH: tempDir() } });
const runServer = (PATH = tempDir()) =>
  home.run(server().command, server().args, { env: { ...server().env, PATH } });
const SILENT = { exitCode: 0, stdout: '', stderr: '' };

test("the hook and the server run from a folder with a space, ', & and $, with no node on the PATH", async () => {
  await createRelease({ folder: "Ann's R&D $HOME $& `id`" }).install();
  expect((await runHook()).stdout).toBe('ran hook');
  expect((await runServer()).stdout).toBe('ran mcp');
});

test('the server starts after the recorded Node is removed', async () => {
  await createRelease({ node: '/gone/bin/node' }).install();
  expect((await runServer(process.env.PATH)).stdout).toBe('ran mcp');
});

test('the hook and the server are silent once the package is gone', async () => {
  const release = createRelease();
  await release.install();
  fs.rmSync(release.packageRoot, { recursive: true });
  expect(await runHook()).toMatchObject(SILENT);
  expect(await runServer()).toMatchObject(SILENT);
});

test('on Windows, hooks get forward slashes and the server starts Node directly', async () => {
  const node = 'C:\\Program Files\\nodejs\\node.exe';
  await createRelease({ node, platform: 'win32' }).install();
  expect(hookCommand()).toContain("SIDECAR_NODE='C:/Program Files/nodejs/node.exe';");
  expect(server()).toMatchObject({
    command: node,
    args: [expect.stringMatching(/\\bin\\sidecar\.js$/), 'mcp'],
  });
});

test.each([
  '.npm/_npx/1f/node_modules/sidecar',
  '.npm/_cacache/tmp/git-cloneAb',
  '.cache/pnpm/dlx/1f/sidecar',
])('a copy in %s is never recorded, but can uninstall', async (folder) => {
  const passing = createRelease({ folder });
  await expect(passing.install()).rejects.toThrow('This copy runs from a cache');
  await createRelease().install();
  await passing.uninstall();
  expect(fs.existsSync(path.join(home.dir, '.claude'))).toBe(false);
});
