import fs from 'node:fs';
import { readFiles } from '../support/files.js';
import { createProject } from '../support/project.js';

const write = (path) => ({ name: 'write_file', input: { path, content: 'built\n' } });

test("an apply that fails halfway leaves the user's files as they were, and can be tried again", async () => {
  const { sidecar, repo } = await createProject({
    script: [{ tools: ['a.txt', 'added.txt', 'lib/new.txt', 'z.sh'].map(write) }, 'Done.'],
    files: { 'a.txt': 'committed\n', 'z.sh': 'committed\n' },
  });
  repo.write({ 'a.txt': 'uncommitted\n', 'z.sh': 'uncommitted\n' });
  fs.chmodSync(`${repo.dir}/z.sh`, 0o755);
  const started = await sidecar(['start', '--agent', 'Build', '--prompt', 'Do it.', '--json']);
  const { taskId } = JSON.parse(started.stdout);

  // Git's own check misses this. It writes the first two files and deletes z.sh before it fails on lib/new.txt.
  repo.write({ lib: 'a file where the patch needs a folder\n' });
  const userFiles = () =>
    Object.entries(readFiles(repo.dir))
      .filter(([name]) => !name.startsWith('.git/'))
      .map(([name, text]) => ({ name, text, mode: fs.statSync(`${repo.dir}/${name}`).mode }));
  const before = userFiles();

  expect(await sidecar(['apply', taskId])).toMatchObject({
    exitCode: 3,
    stderr: expect.stringContaining('nothing was changed'),
  });
  expect(userFiles()).toEqual(before);

  fs.rmSync(`${repo.dir}/lib`);
  expect((await sidecar(['apply', taskId])).stdout).toContain('Changed 4 files');
  expect(userFiles().map(({ text }) => text)).toEqual(Array(4).fill('built\n'));
});
