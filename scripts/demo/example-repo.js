import { execFileSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { root } from '../build/options.js';

const AUTHOR = ['-c', 'user.name=Demo', '-c', 'user.email=demo@example.invalid'];

/**
 * Creates a repository with examples/demo/before committed, and examples/demo/after and a token uncommitted.
 * @param {string} repo
 */
export function createExampleRepo(repo) {
  /** @param {string[]} args */
  const git = (...args) => execFileSync('git', args, { cwd: repo, env: { PATH: process.env.PATH } });
  /** @param {'before' | 'after'} version */
  const copy = (version) => fs.cpSync(path.join(root, 'examples/demo', version), repo, { recursive: true });

  copy('before');
  git('init', '--quiet', '--initial-branch=main');
  git('add', '.');
  git(...AUTHOR, 'commit', '--quiet', '-m', 'List orders');
  copy('after');
  // Generated here, so that Sidecar's own repository holds nothing that looks like a secret.
  const token = `ghp_${randomBytes(60).toString('base64').replace(/\W/g, '').slice(0, 36)}`;
  fs.writeFileSync(path.join(repo, 'github.js'), `export const token = '${token}';\n`);
}
