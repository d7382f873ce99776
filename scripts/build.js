// Bundles each file in src/entries with all that it imports: the package starts fast and installs nothing else.
import fs from 'node:fs';
import path from 'node:path';
import { build } from 'esbuild';
import { buildHotEntries, HOT_ENTRIES } from './build/hot.js';
import { bundledLicenses } from './build/licenses.js';
import { dist, commonOptions, forNode, root } from './build/options.js';
import { writePluginManifests } from './build/plugin-manifests.js';

fs.rmSync(dist, { recursive: true, force: true });
const results = (await Promise.all([buildHotEntries(), buildOtherEntries(), buildPage()])).flat();
const inputs = results.flatMap(({ metafile }) => Object.keys(metafile?.inputs ?? {}));
fs.writeFileSync(path.join(dist, 'THIRD-PARTY-LICENSES.txt'), bundledLicenses(inputs));
writePluginManifests(root);

function buildOtherEntries() {
  const files = fs
    .readdirSync(path.join(root, 'src/entries'))
    .filter((file) => !HOT_ENTRIES.includes(path.parse(file).name));
  return build({
    ...forNode,
    entryPoints: files.map((file) => `src/entries/${file}`),
    splitting: true,
    format: 'esm',
    // Bundled CommonJS libraries use these two.
    define: { __filename: 'import.meta.filename' },
    banner: {
      js: "import{createRequire as __createRequire}from'node:module';const require=__createRequire(import.meta.url);",
    },
  });
}

function buildPage() {
  return build({
    ...commonOptions,
    entryPoints: ['index.html', 'icon.svg', 'main.tsx', 'main.css'].map((name) => `src/ui/page/${name}`),
    outdir: path.join(dist, 'page'),
    format: 'esm',
    minify: true,
    loader: { '.html': 'copy', '.svg': 'copy' },
  });
}
