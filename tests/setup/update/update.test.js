import { once } from 'node:events';
import fs from 'node:fs';
import http from 'node:http';
import path from 'node:path';
import { jest } from '@jest/globals';
import { execa } from 'execa';
import { readFiles, tempDir, writeFiles } from '../../support/files.js';
import { createHome } from '../../support/home.js';
import { readJson, snapshot } from '../../support/install.js';
import { createRepo } from '../../support/repo.js';

// Each test runs npm several times.
jest.setTimeout(120_000);

const NAME = 'sidecar-second-opinion';
const NEW_SKILL = { 'skill/auto-new/SKILL.md': '---\nname: sidecar-auto-new\n---\nNew.\n' };

/** The packed package as a folder that needs no build, under another version. */
async function release(version, files = {}, name = NAME) {
  const dir = tempDir();
  await execa('tar', ['-xzf', process.env.TEST_TARBALL, '-C', dir]);
  const root = path.join(dir, 'package');
  const { version: built, scripts, type, bin } = readJson(root, 'package.json');
  // The added line unsets a bundle's hash, so that the code cached for the real one is not run instead.
  for (const [file, text] of Object.entries(readFiles(`${root}/dist`)))
    fs.writeFileSync(
      `${root}/dist/${file}`,
      `${text.replaceAll(`version:"${built}"`, `version:"${version}"`)}\n`,
    );
  const manifest = { name, version, type, bin, scripts: { postinstall: scripts.postinstall } };
  return writeFiles(root, { 'package.json': manifest, ...files });
}

async function pack(root, tarball = path.join(tempDir(), 'sidecar.tgz')) {
  await execa('tar', ['-czf', tarball, '-C', path.dirname(root), 'package']);
  return tarball;
}

const install = (home, ...args) => home.run('npm', ['install', '--global', ...args], { reject: true });
const hasNewSkill = (dir) => fs.existsSync(`${dir}/.claude/skills/sidecar-auto-new/SKILL.md`);

async function update(home, args = [], options = {}) {
  const { exitCode, stdout, stderr } = await home.sidecar(['update', '--json', ...args], options);
  return { exitCode, stderr, ...(stdout && JSON.parse(stdout)) };
}

test('it updates from the same tarball into the same prefix, and the new copy rewires each install', async () => {
  const [home, tarball] = [createHome({ name: "Ann's R&D" }), await pack(await release('1.0.0'))];
  await install(home, tarball);
  const [project, gone, broken] = ['a-', 'b-', 'c-'].map((prefix) => tempDir(prefix));
  for (const dir of [project, gone, broken]) await home.sidecar(['install', '--project', dir]);
  fs.rmSync(gone, { recursive: true });
  writeFiles(broken, { '.mcp.json': '{' });
  await pack(await release('2.0.0', NEW_SKILL), tarball);

  const otherPrefix = tempDir();
  expect(await update(home, [], { env: { npm_config_prefix: otherPrefix } })).toMatchObject({
    exitCode: 3,
    source: { type: 'tarball', spec: tarball },
    from: '1.0.0',
    to: '2.0.0',
    installs: ['rewired', 'rewired', 'skipped', 'failed'].map((status) => ({ status })),
  });
  expect([home.dir, project].map(hasNewSkill)).toEqual([true, true]);
  expect(fs.readdirSync(otherPrefix)).toEqual([]);

  fs.rmSync(tarball);
  expect(await update(home)).toMatchObject({
    exitCode: 2,
    stderr: expect.stringMatching(/does not exist.*--from/),
  });
});

test('an unknown source asks for --from, which is remembered and wires in nothing new', async () => {
  const home = await createHome().installPackage(['--ignore-scripts']);
  expect(await update(home)).toMatchObject({
    exitCode: 2,
    stderr: expect.stringMatching(/not on record.*--from/),
  });

  const clone = await release('2.0.0');
  const manifest = { ...readJson(clone, 'package.json'), scripts: { prepare: 'touch built' } };
  writeFiles(clone, { 'package.json': manifest });
  const blocked = { env: { npm_config_ignore_scripts: 'true' } };
  expect(await update(home, ['--from', clone], blocked)).toMatchObject({
    exitCode: 0,
    to: '2.0.0',
    installs: [],
  });
  expect(fs.existsSync(`${home.prefix}/lib/node_modules/${NAME}/built`)).toBe(true);

  const before = snapshot(home.dir);
  expect((await home.sidecar(['update', '--dry-run'])).stdout).toContain(`from ${clone} (checkout)`);
  expect(snapshot(home.dir)).toEqual(before);
  expect(fs.existsSync(`${home.dir}/.claude`)).toBe(false);
});

test('a corrupt tarball, another package and a release that crashes each leave the old version in place', async () => {
  const home = await createHome().installPackage();
  const before = snapshot(home.prefix);
  const tarballs = [
    path.join(writeFiles(tempDir(), { 'cut.tgz': 'cut' }), 'cut.tgz'),
    await pack(await release('2.0.0', {}, 'other')),
    await pack(await release('2.0.0', { 'dist/cli.cjs': 'throw new Error("bad build");' })),
  ];
  for (const tarball of tarballs) {
    expect(await update(home, ['--from', tarball])).toMatchObject({
      exitCode: 3,
      stderr: expect.stringContaining('still in place'),
    });
  }
  expect(snapshot(home.prefix)).toEqual(before);
});

test('installed from git, it moves past the commit that npm pinned', async () => {
  const [home, dir] = [createHome(), await release('1.0.0')];
  const { git } = createRepo(null, dir);
  git('add', '--all');
  git('commit', '--message', 'Release');
  await install(home, '--install-links', `git+file://${dir}`);
  writeFiles(dir, NEW_SKILL);
  git('add', '--all');
  git('commit', '--message', 'Add a skill');

  expect(await update(home)).toMatchObject({
    exitCode: 0,
    source: { type: 'git', spec: `git+file://${dir}` },
  });
  expect(hasNewSkill(home.dir)).toBe(true);
});

test('installed from a registry, it asks that registry and not the configured one', async () => {
  let latest;
  const server = http.createServer(({ url }, response) => {
    const { version, file } = latest;
    const dist = { tarball: `${registry}${NAME}/-/${NAME}-${version}.tgz` };
    const entry = { name: NAME, version, dist, bin: { sidecar: 'bin/sidecar.js' }, hasInstallScript: true };
    const listing = { name: NAME, 'dist-tags': { latest: version }, versions: { [version]: entry } };
    response.end(url.endsWith('.tgz') ? fs.readFileSync(file) : JSON.stringify(listing));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const registry = `http://127.0.0.1:${server.address().port}/private/`;
  const publish = async (version) => (latest = { version, file: await pack(await release(version)) });
  const configured = new URL('/public/', registry).href;
  const asked = [];
  server.on('request', ({ url }) => asked.push(url));

  try {
    const home = createHome({ env: { npm_config_offline: 'false', npm_config_registry: configured } });
    await publish('1.0.0');
    await install(home, '--registry', registry, NAME);
    await publish('2.0.0');
    expect(await update(home)).toMatchObject({ exitCode: 0, source: { type: 'registry' }, to: '2.0.0' });
    expect(asked.filter((url) => url.startsWith('/public/'))).toEqual([]);
  } finally {
    server.close();
  }
});

test('a copy that npm did not install globally is left alone', async () => {
  expect(await update(createHome())).toMatchObject({
    exitCode: 2,
    stderr: expect.stringContaining('not a global npm install'),
  });
});
