import fs from 'node:fs';
import path from 'node:path';
import { tempDir, writeFiles } from '../../support/files.js';
import { bmadProject, documents } from './support.js';

test.each([
  ['4', 'docs', '_bmad-output'],
  ['6 alpha', 'docs', '_bmad-output'],
  ['6', '_bmad-output', 'docs'],
  ['6.4', '_bmad-output', 'docs'],
])('version %s writes to %s and not to %s', (version, own, other) => {
  const { root, checkpoint } = bmadProject(version, { [`${own}/prd.md`]: '', [`${other}/prd.md`]: '' });
  const document = `${own}/prd.md`;
  expect(checkpoint(document)).toMatchObject({
    root,
    kind: 'prd',
    label: 'PRD',
    document,
    files: [document],
  });
  expect(checkpoint(`${other}/prd.md`)).toBeUndefined();
});

test('there is no checkpoint without BMAD, or without the file', () => {
  expect(bmadProject('none', { 'docs/prd.md': '' }).checkpoint('docs/prd.md')).toBeUndefined();
  expect(bmadProject('4').checkpoint('docs/prd.md')).toBeUndefined();
});

test('a shard and its folder are the same document, without the notes beside it', () => {
  const { checkpoint } = bmadProject(
    '4',
    documents('docs/prd', ['10-risks.md', '2-goals.md', 'review-a.md', 'a.png']),
  );
  const expected = { document: 'docs/prd', files: ['docs/prd/2-goals.md', 'docs/prd/10-risks.md'] };
  expect(checkpoint('docs/prd/2-goals.md')).toMatchObject(expected);
  expect(checkpoint('docs/prd/')).toMatchObject(expected);
});

test('a folder of stories is not one document', () => {
  const { checkpoint } = bmadProject('4', documents('docs/stories', ['1.1.cart.md']));
  expect(checkpoint('docs/stories')).toBeUndefined();
});

test.each([
  ['4', '.bmad-core/core-config.yaml', 'prd:\n  prdFile: plans/prd.md\n'],
  ['6 alpha', 'bmad/bmm/config.yaml', "output_folder: '{project-root}/plans'\n"],
  ['6', '_bmad/bmm/config.yaml', 'name: plans\nplanning_artifacts: "{project-root}/{name}/{date}"\n'],
  ['6', '_bmad/core/config.yaml', Buffer.from('\uFEFFoutput_folder: .\\plans\r\n', 'utf16le')],
  ['6.4', '_bmad/config.toml', '\uFEFF[modules.bmm]\r\nplanning_artifacts = "{project-root}/plans"\r\n'],
  ['6.4', '_bmad/config.user.toml', '[core]\noutput_folder = "plans/"\n'],
  ['6.4', '_bmad/custom/config.user.toml', '[core]\noutput_folder = "plans"\n'],
])('version %s takes its output folder from %s', (version, config, text) => {
  const { checkpoint } = bmadProject(version, { [config]: text, 'plans/prd.md': '', 'other/prd.md': '' });
  expect(checkpoint('plans/prd.md')?.kind).toBe('prd');
  expect(checkpoint('other/prd.md')).toBeUndefined();
});

test.each([
  ['_bmad/config.toml', '[core\noutput_folder ='],
  ['_bmad/bmm/config.yaml', 'output_folder: [\n\t'],
  ['_bmad/bmm/config.yaml', 'output_folder: 7\nplanning_artifacts: ""'],
  ['_bmad/bmm/config.yaml', 'output_folder: "{output_folder}{output_folder}"'],
  ['_bmad/bmm/config.yaml', 'output_folder: "{project-root}/{unknown}"'],
  ['_bmad/bmm/config.yaml', 'output_folder: ..'],
  ['_bmad/bmm/config.yaml/a-folder', ''],
])('the default folder applies when %s holds %j', (config, text) => {
  const { checkpoint } = bmadProject('6', { [config]: text, '_bmad-output/prd.md': '' });
  expect(checkpoint('_bmad-output/prd.md')?.outputDirs).toEqual(['_bmad-output']);
});

test('artifactDir adds an output folder', () => {
  const { checkpoint } = bmadProject('6', { 'plans/prd.md': '', '_bmad-output/prd.md': '' });
  expect(checkpoint('plans/prd.md', { artifactDir: 'plans/' })?.kind).toBe('prd');
  expect(checkpoint('_bmad-output/prd.md', { artifactDir: 'plans/' })?.kind).toBe('prd');
});

test('a package of a monorepo is its own project', () => {
  const { root, checkpoint } = bmadProject('4', {
    'app/_bmad/config.toml': '',
    'app/_bmad-output/prd.md': '',
  });
  expect(checkpoint('app/_bmad-output/prd.md')?.root).toBe(path.join(root, 'app'));
});

test('a link that leads out of the project is no checkpoint', () => {
  const { root, checkpoint } = bmadProject('4');
  fs.symlinkSync(writeFiles(tempDir(), { 'prd.md': '' }), path.join(root, 'docs'));
  expect(checkpoint('docs/prd.md')).toBeUndefined();
});
