import fs from 'node:fs';
import path from 'node:path';
import { execa } from 'execa';
import { LAYOUTS } from '../../../src/review/bmad/layouts.ts';
import { checkout, tempDir, writeFiles } from '../../support/files.js';

const SCRIPT = path.join(checkout, 'hooks/bmad.sh');
const MARKERS = LAYOUTS.flatMap(({ markers }) => markers);

/** With no PATH, anything but a builtin would complain. */
async function inProject(file) {
  const script = 'PATH=; set -eu; . "$0"; if sidecar_in_bmad_project "$1"; then echo yes; else echo no; fi';
  const { all } = await execa('sh', ['-c', script, SCRIPT, file], { all: true });
  return all;
}

test('the shell looks for exactly the markers that the layouts have', () => {
  const [, listed] = /for sidecar_marker in([^;]+);/.exec(fs.readFileSync(SCRIPT, 'utf8'));
  expect(listed.match(/[^\s\\]+/g).sort()).toEqual(MARKERS.toSorted());
});

test.each(MARKERS)('%s is found from deep below, whatever the folders are called', async (marker) => {
  const root = writeFiles(path.join(tempDir(), "it's [a] $b *"), { [marker]: '' });
  expect(await inProject(path.join(root, 'docs/stories/1.1.cart.md'))).toBe('yes');
});

test('a folder that is only named after BMAD, or an install beside the file, does not count', async () => {
  const root = writeFiles(tempDir(), { 'bmad/notes.md': '', 'app/_bmad/config.toml': '' });
  expect(await inProject(path.join(root, 'docs/prd.md'))).toBe('no');
});

test.each(['', 'prd.md', '/', 'C:\\shop\\prd.md'])('the search ends for the path %j', async (file) => {
  expect(await inProject(file)).toBe('no');
});
