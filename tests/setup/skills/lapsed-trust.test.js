import fs from 'node:fs';
import { writeFiles } from '../../support/files.js';
import { createHome } from '../../support/home.js';
import { createRepo } from '../../support/repo.js';

const edit = (dir) => writeFiles(dir, { '.sidecar/skills/notes/SKILL.md': 'Changed.' });

test.each([
  ['a skill is edited', edit, 'skills remove notes'],
  ['a skill is edited', edit, 'uninstall'],
  ['its config is broken', (dir) => writeFiles(dir, { '.sidecar.json': '{' }), 'trust --revoke'],
  ['.sidecar is gone', (dir) => fs.rmSync(`${dir}/.sidecar`, { recursive: true }), 'trust --revoke'],
  [
    'the record of trust is lost',
    (_, home) => fs.rmSync(`${home.stateDir}/trust.json`),
    'skills disable notes',
  ],
])("a project's copies stay when %s, until the user takes them back", async (_, lapse, takeBack) => {
  const [home, { dir: cwd }] = [createHome(), createRepo({ '.sidecar/skills/notes/SKILL.md': 'Notes.' })];
  const hasCopy = () => fs.existsSync(`${cwd}/.claude/skills/notes/SKILL.md`);
  await home.sidecar(['install']);
  await home.sidecar(['trust', '--yes'], { cwd });
  lapse(cwd, home);
  expect((await home.sidecar(['skills', 'new', 'mine'])).exitCode).toBe(0);
  expect(hasCopy()).toBe(true);
  await home.sidecar(takeBack.split(' '), { cwd });
  expect(hasCopy()).toBe(false);
});
