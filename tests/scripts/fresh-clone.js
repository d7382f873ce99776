import fs from 'node:fs';
import path from 'node:path';
import { execa } from 'execa';
import { checkout, tempDir } from '../support/files.js';
import { createRepo } from '../support/repo.js';

/** A repository of the checkout as it is now, uncommitted work included. It has no dependencies and no build. */
export async function freshClone() {
  const dir = tempDir('clone-');
  const listing = ['-c', 'safe.directory=*', 'ls-files', '-z', '--cached', '--others', '--exclude-standard'];
  const { stdout } = await execa('git', listing, { cwd: checkout });
  for (const name of stdout.split('\0').filter((file) => file && fs.existsSync(path.join(checkout, file)))) {
    fs.cpSync(path.join(checkout, name), path.join(dir, name));
  }
  const { git } = createRepo(null, dir);
  git('add', '--all');
  git('commit', '--message', 'Copy the checkout');
  return dir;
}
