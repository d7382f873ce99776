import fs from 'node:fs';
import path from 'node:path';
import { readFiles, tempDir } from '../../support/files.js';
import { useHome } from '../../support/home.js';
import { createRelease, readJson, snapshot } from '../../support/install.js';

const home = useHome();
const localSettings = (project) => readJson(project, '.claude/settings.local.json');

test('a project install keeps machine paths out of shared files, and uninstall leaves no trace', async () => {
  const [release, project] = [createRelease(), tempDir()];
  await release.install({ project });

  const withPaths = Object.entries(readFiles(project)).filter(([, text]) =>
    text.includes(release.packageRoot),
  );
  expect(withPaths.map(([name]) => name)).toEqual(['.claude/settings.local.json']);
  expect(fs.readdirSync(home.dir)).toEqual(['.local']);

  await release.uninstall({ project });
  expect([snapshot(project), snapshot(home.dir)]).toEqual([{}, {}]);
});

test("the project's server starts from the variables in the local settings", async () => {
  const project = tempDir();
  await createRelease().install({ project });
  const { command, args } = readJson(project, '.mcp.json').mcpServers.sidecar;
  const { stdout } = await home.run(command, args, { env: { ...localSettings(project).env, PATH: project } });
  expect(stdout).toBe('ran mcp');
});

test("a project's hooks are idle for as long as there is a user-wide install", async () => {
  const [userWide, project] = [createRelease(), tempDir()];
  await createRelease().install({ project });
  const runHook = () => home.run('sh', ['-c', localSettings(project).hooks.PreToolUse[0].hooks[0].command]);

  await userWide.install();
  expect(await runHook()).toMatchObject({ exitCode: 0, stdout: '' });
  await userWide.uninstall();
  expect(await runHook()).toMatchObject({ exitCode: 0, stdout: 'ran hook' });
});

test('the home folder, a missing folder and a link out of the project are refused', async () => {
  const [release, project] = [createRelease(), tempDir()];
  fs.symlinkSync(path.join(home.dir, 'elsewhere.json'), path.join(project, '.mcp.json'));

  await expect(release.install({ project: home.dir })).rejects.toThrow('is user-wide');
  await expect(release.install({ project: `${project}/none` })).rejects.toThrow('is not a folder');
  await expect(release.install({ project })).rejects.toThrow('leads out of the project');
  expect(snapshot(home.dir)).toEqual({});
});
