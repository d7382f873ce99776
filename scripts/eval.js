// Runs the measurements in scripts/eval on a folder of real data: npm run eval -- DATA_DIR [NAME]
// Each one default-exports `async (dataDir) => void`, prints its figures, and throws if it misses a requirement.
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { build } from 'esbuild';

const root = path.resolve(import.meta.dirname, '..');
const names = fs
  .readdirSync(path.join(root, 'scripts/eval'))
  .filter((file) => file.endsWith('.js'))
  .map((file) => path.basename(file, '.js'));
const [dataDir, chosen] = process.argv.slice(2);

if (!dataDir || !fs.existsSync(dataDir) || (chosen && !names.includes(chosen))) {
  console.error(`Usage: npm run eval -- DATA_DIR [${names.join(' | ')}]\nDATA_DIR is an existing folder.`);
  process.exit(2);
}

for (const name of chosen ? [chosen] : names) {
  console.log(`\n# ${name}`);
  try {
    const { default: measure } = await load(name);
    await measure(path.resolve(dataDir));
  } catch (error) {
    console.error(error);
    process.exitCode = 1;
  }
}

/**
 * Measurements import the TypeScript source, which Node 20 cannot load by itself.
 * @param {string} name
 * @returns {Promise<{ default: (dataDir: string) => void | Promise<void> }>}
 */
async function load(name) {
  // One level below the root, like the source and the build, so that both packages and our own files resolve.
  const folder = fs.mkdtempSync(path.join(root, '.eval-'));
  const outfile = path.join(folder, `${name}.js`);
  try {
    await build({
      entryPoints: [path.join(root, 'scripts/eval', `${name}.js`)],
      outfile,
      bundle: true,
      packages: 'external',
      format: 'esm',
      platform: 'node',
      loader: { '.md': 'text', '.txt': 'text' },
    });
    return await import(pathToFileURL(outfile).href);
  } finally {
    fs.rmSync(folder, { recursive: true });
  }
}
