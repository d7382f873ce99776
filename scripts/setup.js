// Builds this checkout, installs it globally and adds it to Claude Code. It relies on no install script, as npm may block those.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

await import('./prepare.js');
const { execa, ExecaError } = await import('execa');

const root = path.resolve(import.meta.dirname, '..');
/** @param {string[]} args */
const npm = (...args) => execa('npm', [...args, '--ignore-scripts'], { cwd: root, stderr: 'inherit' });
const { name } = JSON.parse(fs.readFileSync(path.join(root, 'package.json'), 'utf8'));
const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'sidecar-setup-'));

try {
  // Installing the folder itself would only link to it, and the hooks would break when the checkout moves.
  await npm('pack', '--loglevel=error', '--pack-destination', scratch);
  await npm('install', '--global', '--no-audit', '--no-fund', path.join(scratch, ...fs.readdirSync(scratch)));
  const { stdout: globalRoot } = await npm('root', '--global');
  const installed = path.join(globalRoot, name);
  // For `sidecar update`, in the form of src/setup/install/source.ts. npm only knows of the temporary tarball.
  const record = { version: 1, source: { type: 'checkout', spec: root } };
  fs.writeFileSync(path.join(installed, 'installed-from.json'), JSON.stringify(record));
  await execa(process.execPath, [path.join(installed, 'bin/sidecar.js'), 'install'], {
    stdio: 'inherit',
  });
} catch (error) {
  // The step that failed has said why.
  if (!(error instanceof ExecaError) || !error.exitCode) throw error;
  process.exitCode = error.exitCode;
} finally {
  fs.rmSync(scratch, { recursive: true, force: true });
}
