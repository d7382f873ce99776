// Builds this checkout, installs it globally and wires it in. It relies on no install script, as npm may block those.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

await import('./prepare.js');
const { execa } = await import('execa');

const root = path.resolve(import.meta.dirname, '..');
const npm = (...args) => execa('npm', [...args, '--ignore-scripts'], { cwd: root, stderr: 'inherit' });
const { name } = JSON.parse(fs.readFileSync(path.join(root, 'package.json'), 'utf8'));
const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'sidecar-setup-'));

try {
  // Installing the folder itself would only link to it, and the hooks would break when the checkout moves.
  await npm('pack', '--loglevel=error', '--pack-destination', scratch);
  await npm('install', '--global', '--no-audit', '--no-fund', path.join(scratch, fs.readdirSync(scratch)[0]));
  const { stdout: globalRoot } = await npm('root', '--global');
  const installed = path.join(globalRoot, name);
  // For `sidecar update`, in the form of src/setup/install/source.ts. All that npm saw was a passing tarball.
  const record = { version: 1, source: { type: 'checkout', spec: root } };
  fs.writeFileSync(path.join(installed, 'installed-from.json'), JSON.stringify(record));
  await execa(process.execPath, [path.join(installed, 'bin/sidecar.js'), 'install'], {
    stdio: 'inherit',
  });
} catch (error) {
  // The step that failed has said why.
  if (!error.exitCode) throw error;
  process.exitCode = error.exitCode;
} finally {
  fs.rmSync(scratch, { recursive: true, force: true });
}
