import fs from 'node:fs';
import path from 'node:path';
import { HOST_NAMES } from '../../../src/hosts/installers.ts';
import { tempDir } from '../../support/files.js';
import { createHome } from '../../support/home.js';
import { snapshot } from '../../support/install.js';
import { ENTER, inTerminal } from '../../support/terminal.js';

const DESKTOP = process.platform === 'darwin' ? 'Library/Application Support/Claude' : '.config/Claude';

function homeWithApps() {
  const home = createHome();
  home.write({ [`${DESKTOP}/claude_desktop_config.json`]: '{ }', '.cursor/mcp.json': '{\n  // mine\n}\n' });
  return home;
}

async function hostsOf(home, ...args) {
  const { stdout, stderr } = await home.sidecar([...args, '--json']);
  expect(stderr).toBe('');
  return JSON.parse(stdout).installs.map(({ host }) => host);
}

test('a global install takes Claude Code and Desktop and names the others; an upgrade keeps that choice', async () => {
  const home = await homeWithApps().installPackage();
  expect((await home.sidecar(['list'])).stderr).toMatch(
    /in Claude Code .* and Claude Desktop .*Quit Claude Desktop.*Also found: Cursor\. .* sidecar install --host cursor\n/s,
  );

  await home.sidecar(['uninstall', '--host', 'desktop']);
  await home.installPackage();
  expect(await hostsOf(home, 'uninstall')).toEqual(['claude']);
});

test('every host can be installed at once, stays current, and leaves nothing behind in either scope', async () => {
  const [home, project] = [homeWithApps(), tempDir()];
  const before = snapshot(home.dir);
  expect(await hostsOf(home, 'install', '--host', 'all')).toEqual(HOST_NAMES);
  const inProject = await hostsOf(home, 'install', '--host', 'all', '--project', project);
  expect(inProject).toEqual(HOST_NAMES.filter((host) => host !== 'desktop'));

  const rewired = JSON.parse((await home.sidecar(['update', '--rewire'])).stdout);
  expect(rewired.map(({ status }) => status)).toEqual([...HOST_NAMES, ...inProject].map(() => 'current'));

  expect(await hostsOf(home, 'uninstall', '--project', project)).toEqual(inProject);
  expect(await hostsOf(home, 'uninstall')).toEqual(HOST_NAMES);
  expect([snapshot(home.dir), snapshot(project)]).toEqual([before, {}]);
});

test("a fault in one host's file stops the run before any host is written", async () => {
  const home = createHome();
  home.write({ '.cursor/mcp.json': '{ "a": ' });
  const before = snapshot(home.dir);

  const { exitCode, stderr } = await home.sidecar(['install', '--host', 'claude', '--host', 'cursor']);
  expect([exitCode, stderr]).toEqual([2, expect.stringContaining('mcp.json, line 1')]);
  expect(snapshot(home.dir)).toEqual(before);
});

test('in a terminal, a picker offers the hosts with the usual ones ticked', async () => {
  const home = homeWithApps();
  const { screen } = await inTerminal(home, ['install'], [['Cursor (found)', ENTER]]);

  expect(screen).toMatch(/in Claude Code:.*in Claude Desktop:/s);
  expect(fs.readdirSync(path.join(home.dir, '.cursor'))).toEqual(['mcp.json']);
});
