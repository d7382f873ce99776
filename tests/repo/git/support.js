import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { tempDir } from '../../support/files.js';
import { createRepo } from '../../support/repo.js';

/** Every added line of a change, as sorted `path:line:text`. */
export function addedLines(change) {
  return change.files
    .flatMap((file) =>
      file.hunks
        .flatMap((hunk) => hunk.lines)
        .filter(({ type }) => type === 'added')
        .map(({ line, text }) => `${file.path}:${line}:${text}`),
    )
    .sort();
}

export function kindsOf(change) {
  return Object.fromEntries(change.files.map((file) => [file.path, `${file.status} ${file.kind}`]));
}

/** The name and hash of every file under `dir`, `.git` included. */
export function fingerprint(dir) {
  return fs
    .readdirSync(dir, { recursive: true })
    .filter((name) => fs.lstatSync(path.join(dir, name)).isFile())
    .map(
      (name) =>
        `${name} ${createHash('sha1')
          .update(fs.readFileSync(path.join(dir, name)))
          .digest('hex')}`,
    )
    .sort();
}

export function addRemote(repo, name = 'origin') {
  const dir = tempDir('remote-');
  repo.git('init', '--bare', '--initial-branch=main', dir);
  repo.git('remote', 'add', name, dir);
  return dir;
}

/** Stopped in a merge: `a.txt` conflicts in its first line, and the other side brought more. */
export function createConflict() {
  const repo = createRepo({ 'a.txt': 'start\n1\n2\n3\n4\n' });
  repo.git('switch', '-c', 'other');
  repo.commit({ 'a.txt': 'theirs\n1\n2\n3\n4\nalso theirs\n', 'theirs.txt': 'theirs\n' });
  repo.git('switch', 'main');
  repo.commit({ 'a.txt': 'ours\n1\n2\n3\n4\n' });
  expect(() => repo.git('merge', 'other')).toThrow();
  return repo;
}
