// Makes the package a Claude Code plugin, and a marketplace of that one plugin. Claude Code finds hooks/hooks.json by
// itself. The manifests are built and not committed, so that no one can add a clone that has no dist/ to run.
import fs from 'node:fs';
import path from 'node:path';

/** @param {string} root */
export function writePluginManifests(root) {
  const { version, description, license, keywords } = JSON.parse(
    fs.readFileSync(path.join(root, 'package.json'), 'utf8'),
  );
  const name = 'sidecar';
  const owner = { name: 'Sidecar contributors' };
  const manifests = {
    'plugin.json': {
      name,
      version,
      description,
      author: owner,
      license,
      keywords,
      skills: './skill/',
      // Word for word what `sidecar install` registers: Claude Code then drops the plugin's server as a duplicate.
      mcpServers: {
        sidecar: {
          command: '/bin/sh',
          args: ['-c', '[ ! -r "$SIDECAR_ROOT/hooks/mcp.sh" ] || . "$SIDECAR_ROOT/hooks/mcp.sh"'],
          env: { SIDECAR_ROOT: '${CLAUDE_PLUGIN_ROOT}' },
        },
      },
    },
    'marketplace.json': { name, description, owner, plugins: [{ name, description, source: './' }] },
  };

  const folder = path.join(root, '.claude-plugin');
  fs.mkdirSync(folder, { recursive: true });
  for (const [file, manifest] of Object.entries(manifests))
    fs.writeFileSync(path.join(folder, file), `${JSON.stringify(manifest, null, 2)}\n`);
}
