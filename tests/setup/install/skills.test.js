import fs from 'node:fs';
import path from 'node:path';
import { readFiles } from '../../support/files.js';
import { useHome } from '../../support/home.js';
import { createRelease } from '../../support/install.js';

const home = useHome();
const skillsDir = () => path.join(home.dir, '.claude/skills');
const REVIEW = 'sidecar-auto-review/SKILL.md';

test('skills are found by listing and installed flat; an upgrade updates them and drops old ones', async () => {
  await createRelease({
    files: { 'skill/auto-old/SKILL.md': 'Old.', 'skill/auto-old/more/a.md': 'A.' },
  }).install();
  expect(Object.keys(readFiles(skillsDir()))).toEqual([
    'sidecar-auto-old/SKILL.md',
    'sidecar-auto-old/more/a.md',
    REVIEW,
    'sidecar/SKILL.md',
  ]);

  await createRelease({ files: { 'skill/auto-review/SKILL.md': 'New.' } }).install();
  expect(fs.readdirSync(skillsDir())).toEqual(['sidecar', 'sidecar-auto-review']);
  expect(readFiles(skillsDir())[REVIEW]).toBe('New.');
});

test.each([
  ['My own words.', 'it has been edited'],
  ['---\nargument-hint: [a] [b]\nmanaged: false\n---\n', 'it says "managed: false"'],
])('a skill changed to %j is neither overwritten nor deleted', async (text, reason) => {
  const release = createRelease({ files: { 'skill/auto-review/notes.md': 'Notes.' } });
  await release.install();
  home.write({ [`.claude/skills/${REVIEW}`]: text });

  for (const run of [release.install, release.uninstall]) {
    expect((await run()).warnings).toEqual([
      expect.stringContaining(`sidecar-auto-review as it is: ${reason}`),
    ]);
  }
  expect(readFiles(skillsDir())).toEqual({ [REVIEW]: text, 'sidecar-auto-review/notes.md': 'Notes.' });
});

test('a skill folder that the user linked to its source is left alone', async () => {
  const release = createRelease();
  fs.mkdirSync(skillsDir(), { recursive: true });
  fs.symlinkSync(path.join(release.packageRoot, 'skill/sidecar'), path.join(skillsDir(), 'sidecar'));
  await release.install();
  await release.uninstall();
  expect(fs.existsSync(path.join(skillsDir(), 'sidecar/SKILL.md'))).toBe(true);
});

test("a file that the user put beside a skill's stays", async () => {
  const release = createRelease();
  await release.install();
  home.write({ '.claude/skills/sidecar/mine.md': 'Mine.' });
  await release.uninstall();
  expect(readFiles(skillsDir())).toEqual({ 'sidecar/mine.md': 'Mine.' });
});
