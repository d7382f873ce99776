import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';
import { cheapBuiltins } from './builtins.js';
import { dist, forNode } from './options.js';

/** These start on every hook, command and task. Each is one CommonJS file, which bin/launch.js can cache. */
export const HOT_ENTRIES = ['cli', 'hook', 'mcp', 'worker'];

/** Large and seldom needed. Much of start-up time goes to reading the bundle, so each of these is a file of its own. */
const SELDOM_NEEDED = [
  '@ai-sdk/amazon-bedrock',
  '@ai-sdk/azure',
  '@ai-sdk/google-vertex',
  '@ai-sdk/google-vertex/anthropic',
  '@aws-sdk/credential-provider-ini',
  '@pydantic/genai-prices',
  '@secretlint/core',
  '@secretlint/secretlint-rule-preset-recommend',
  'chardet',
  'execa',
  'gray-matter',
  'picomatch',
  'smol-toml',
  'undici',
  'yaml',
];

/** @param {string} library */
const fileOf = (library) => `lib-${library.replace(/\W+/g, '-').replace(/^-/, '')}`;

/** @satisfies {import('esbuild').BuildOptions} */
const options = {
  ...forNode,
  outExtension: { '.js': '.cjs' },
  format: 'cjs',
  // Names are a third of the bytes that each start reads.
  minifyIdentifiers: true,
  supported: { 'dynamic-import': false },
  define: { 'import.meta.filename': '__filename' },
  banner: { js: '(function(require,module,exports,__filename){"use strict";' },
  footer: { js: '})' },
  write: false,
};

/** @type {import('esbuild').Plugin} */
const separateLibraries = {
  name: 'separate-libraries',
  setup({ onResolve }) {
    onResolve({ filter: new RegExp(`^(${SELDOM_NEEDED.join('|')})$`) }, ({ path }) => ({
      path: `bundle:${fileOf(path)}`,
      external: true,
    }));
  },
};

/**
 * jsonc-parser does not declare that its modules are free of side effects, so its formatter, which nothing here calls,
 * would build 1,200 strings at every start.
 * @type {import('esbuild').Plugin}
 */
const withoutJsonFormatter = {
  name: 'without-json-formatter',
  setup({ onResolve }) {
    onResolve({ filter: /^\.\/(impl\/)?(format|edit|string-intern)$/ }, ({ path, resolveDir }) =>
      resolveDir.includes('jsonc-parser')
        ? { path: join(resolveDir, `${path}.js`), sideEffects: false }
        : undefined,
    );
  },
};

export async function buildHotEntries() {
  const results = await Promise.all([
    build({
      ...options,
      entryPoints: HOT_ENTRIES.map((name) => `src/entries/${name}.ts`),
      plugins: [separateLibraries, withoutJsonFormatter, cheapBuiltins],
    }),
    build({
      ...options,
      entryPoints: SELDOM_NEEDED.map((library) => ({ in: library, out: fileOf(library) })),
    }),
  ]);
  fs.mkdirSync(dist, { recursive: true });
  for (const { path, text } of results.flatMap(({ outputFiles }) => outputFiles)) {
    // The launcher reads Latin-1, twice as fast as UTF-8, so escape what esbuild leaves in regular expressions.
    const ascii = text.replace(
      /[\u0080-\uffff]/g,
      (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
    );
    fs.writeFileSync(path, `${ascii}// ${createHash('sha256').update(ascii).digest('hex').slice(0, 12)}\n`);
  }
  return results;
}
