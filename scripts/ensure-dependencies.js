// Installs the locked dependencies when they are missing or differ from the lockfile, so a fresh clone just works.
// An argument names another package's folder, from the root.
import { execSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

const root = path.resolve(fileURLToPath(import.meta.url), '../..', process.argv[2] ?? '.');
/** @type {(file: string) => Record<string, { version?: string, optional?: boolean }>} */
const lockedPackages = (file) => JSON.parse(fs.readFileSync(path.join(root, file), 'utf8')).packages;

function isInstalled() {
  if (!fs.existsSync(path.join(root, 'node_modules/.package-lock.json'))) return false;
  const installed = lockedPackages('node_modules/.package-lock.json');
  return Object.entries(lockedPackages('package-lock.json')).every(
    ([name, { version, optional }]) => name === '' || optional || installed[name]?.version === version,
  );
}

if (!isInstalled()) {
  console.error('Installing the locked dependencies, which takes up to a minute.');
  // npm would empty the folder that a link leads to, which belongs to another checkout.
  const modules = path.join(root, 'node_modules');
  if (fs.lstatSync(modules, { throwIfNoEntry: false })?.isSymbolicLink()) fs.unlinkSync(modules);
  // A global install from git runs this with npm's global settings inherited; the flags turn them back.
  execSync('npm ci --global=false --include=dev --ignore-scripts --no-audit --no-fund --prefix .', {
    cwd: root,
    stdio: ['ignore', process.stderr, process.stderr],
  });
}
