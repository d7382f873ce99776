import fs from 'node:fs';
import path from 'node:path';
import { checkout } from '../../support/files.js';
import { createHome } from '../../support/home.js';

/** A program that answers `--version` as that Node would. */
function placeNode(home, name, version) {
  home.write({ [name]: `#!/bin/sh\necho ${version}\n` });
  fs.chmodSync(path.join(home.dir, name), 0o755);
  return path.join(home.dir, name);
}

function findNode(home, env, call = 'sidecar_find_node') {
  const script = `set -u; . "$0"; ${call} && echo "$sidecar_node"`;
  return home.run('/bin/sh', ['-c', script, `${checkout}/hooks/node.sh`], {
    env: { PATH: `${home.dir}/bin`, ...env },
  });
}

test('the recorded Node comes first, without a trial run, then the one on the PATH', async () => {
  const home = createHome();
  const [recorded, onPath] = [placeNode(home, 'recorded', 'untried'), placeNode(home, 'bin/node', 'v22.1.0')];
  expect((await findNode(home, { SIDECAR_NODE: recorded })).stdout).toBe(recorded);
  expect((await findNode(home, { SIDECAR_NODE: '/gone' })).stdout).toBe(onPath);
});

test.each([
  '.nvm/versions/node/v22.1.0/bin/node',
  '.local/share/fnm/node-versions/v22.1.0/installation/bin/node',
  'Library/Application Support/fnm/node-versions/v22.1.0/installation/bin/node',
  '.volta/tools/image/node/22.1.0/bin/node',
  '.asdf/installs/nodejs/22.1.0/bin/node',
  '.local/share/mise/installs/node/22.1.0/bin/node',
])('older ones are passed over for %s', async (name) => {
  const home = createHome({ name: 'my home' });
  placeNode(home, 'bin/node', 'v18.20.0');
  placeNode(home, '.nvm/versions/node/v16.0.0/bin/node', 'v16.0.0');
  const node = placeNode(home, name, 'v22.1.0');
  expect(await findNode(home)).toMatchObject({ stdout: node, stderr: '' });
});

test('with no usable Node among the candidates, the search fails silently', async () => {
  const home = createHome();
  placeNode(home, 'old', 'v8.0.0');
  const result = await findNode(home, {}, 'sidecar_first_usable "" /gone "$HOME/old"');
  expect(result).toMatchObject({ exitCode: 1, stdout: '', stderr: '' });
});
