import path from 'node:path';

/** @import { BuildOptions } from 'esbuild' */

export const root = path.resolve(import.meta.dirname, '../..');
export const dist = path.join(root, 'dist');

/** @satisfies {BuildOptions} */
export const commonOptions = {
  absWorkingDir: root,
  outdir: dist,
  bundle: true,
  legalComments: 'none',
  metafile: true,
  logLevel: 'warning',
};

/** @satisfies {BuildOptions} */
export const forNode = {
  ...commonOptions,
  platform: 'node',
  target: 'node20',
  mainFields: ['module', 'main'],
  minifyWhitespace: true,
  minifySyntax: true,
  loader: { '.md': 'text', '.txt': 'text' },
};
