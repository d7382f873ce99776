import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { fingerprintOf, setTrust, trustIn } from '../../../src/base/config/trust.ts';
import { extensionFiles } from '../../../src/team/extensions/registry.ts';
import { listAgents } from '../../../src/team/skills/agents.ts';
import { listCustomSkills } from '../../../src/team/skills/catalog.ts';
import { tempDir, writeFiles } from '../../support/files.js';
import { useHome } from '../../support/home.js';

useHome();

const SKILL = '.sidecar/skills/notes/SKILL.md';

async function trustedProject() {
  const dir = writeFiles(tempDir(), { [SKILL]: 'Notes.' });
  await setTrust(dir, fingerprintOf(dir));
  return dir;
}

function loaded(dir) {
  const settings = { project: { dir, trust: 'trusted' } };
  return [listCustomSkills, listAgents, extensionFiles]
    .flatMap((list) => list(settings))
    .flatMap(({ scope, name }) => (scope === 'project' ? name : []));
}

test.each([
  '.DS_Store',
  'extensions/._run.js',
  'Thumbs.db',
  'skills/desktop.ini',
  'skills/notes/.SKILL.md.swp',
  'skills/notes/SKILL.md~',
  'skills/notes/__pycache__/a.pyc',
  'skills/old.bak/SKILL.md',
])('%s does not lapse trust, and is not loaded', async (name) => {
  const dir = await trustedProject();
  writeFiles(dir, { [`.sidecar/${name}`]: 'x' });
  expect([trustIn(dir), loaded(dir)]).toEqual(['trusted', ['notes']]);
});

test('trust that was recorded with litter in the hash outlasts that litter, but not an edit', async () => {
  const dir = writeFiles(tempDir(), { '.sidecar/.DS_Store': 'x', [SKILL]: 'Notes.' });
  const hashed = ['.sidecar/.DS_Store', 1, `x${SKILL}`, 6, 'Notes.'].join('\0');
  await setTrust(dir, createHash('sha256').update(hashed).digest('hex'));
  expect(trustIn(dir)).toBe('trusted');
  writeFiles(dir, { '.sidecar/.DS_Store': 'y' });
  expect(trustIn(dir)).toBe('trusted');
  writeFiles(dir, { [SKILL]: 'Other.' });
  expect(trustIn(dir)).toBe('lapsed');
});

test('a broken link or a folder with the name of a file costs only that entry', async () => {
  const dir = await trustedProject();
  fs.mkdirSync(`${dir}/.sidecar/extensions/folder.js`, { recursive: true });
  fs.symlinkSync('agents', `${dir}/.sidecar/agents`);
  fs.symlinkSync('loop', `${dir}/.sidecar/skills/loop`);
  fs.symlinkSync('nowhere', `${dir}/.sidecar/extensions/gone.js`);
  expect([trustIn(dir), loaded(dir)]).toEqual(['trusted', ['notes']]);
});

// Root can read every file.
(process.getuid() === 0 ? test.skip : test)('an unreadable entry costs only that entry', async () => {
  const dir = await trustedProject();
  for (const name of ['agents/a.md', 'extensions/a.js', 'skills/a/SKILL.md']) {
    writeFiles(dir, { [`.sidecar/${name}`]: 'x' });
    fs.chmodSync(`${dir}/.sidecar/${name}`, 0);
  }
  expect([trustIn(dir), loaded(dir)]).toEqual(['trusted', ['notes']]);
});
