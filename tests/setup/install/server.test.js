import fs from 'node:fs';
import path from 'node:path';
import lockfile from 'proper-lockfile';
import { useHome } from '../../support/home.js';
import { createRelease, readJson } from '../../support/install.js';

const home = useHome();
const file = () => path.join(home.dir, '.claude.json');

test('a new MCP file is private', async () => {
  await createRelease().install();
  expect(fs.statSync(file()).mode & 0o777).toBe(0o600);
});

test("someone else's server named sidecar is kept, and a line says so", async () => {
  const release = createRelease();
  const data = { mcpServers: { sidecar: { command: 'other' } } };
  home.write({ '.claude.json': data });

  expect((await release.install()).warnings).toEqual([expect.stringContaining('that is not ours')]);
  await release.uninstall();
  expect(readJson(file())).toEqual(data);
});

test('an upgrade keeps a key that the user gave our server, and does not show it', async () => {
  await createRelease().install();
  const data = readJson(file());
  data.mcpServers.sidecar.env.OPENAI_API_KEY = 'hunter2';
  home.write({ '.claude.json': data });

  const next = createRelease();
  expect(JSON.stringify(await next.install())).not.toContain('hunter2');
  expect(readJson(file()).mcpServers.sidecar.env).toMatchObject({
    OPENAI_API_KEY: 'hunter2',
    SIDECAR_ROOT: next.packageRoot,
  });
});

test('what Claude Code writes under its lock during an install is kept', async () => {
  const release = createRelease();
  const unlock = await lockfile.lock(file(), { realpath: false });
  const installing = release.install();
  home.write({ '.claude.json': { numStartups: 2 } });
  await unlock();
  await installing;
  expect(readJson(file())).toEqual({ numStartups: 2, mcpServers: { sidecar: expect.anything() } });

  await release.uninstall();
  expect(readJson(file())).toEqual({ numStartups: 2 });
});
