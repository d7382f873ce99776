// Module hooks for the extension host: TypeScript without a build step, and this package under its own name.
import fs from 'node:fs';
import type { LoadHook, ResolveHook } from 'node:module';
import { fileURLToPath } from 'node:url';
import { PACKAGE_NAME } from '../base/package.ts';

export const resolve: ResolveHook = (specifier, context, next) =>
  next(specifier === PACKAGE_NAME ? new URL('index.js', import.meta.url).href : specifier, context);

/** An extension's folder rarely has a package.json, so a `.js` file with imports or exports is loaded as ESM. */
export const load: LoadHook = async (url, context, next) => {
  if (!/^file:.*\.(m?ts|js)$/.test(url) || url.includes('/node_modules/')) return next(url, context);
  const source = fs.readFileSync(fileURLToPath(url), 'utf8');
  if (url.endsWith('.js'))
    return /^(import|export)\b/m.test(source)
      ? { format: 'module', source, shortCircuit: true }
      : next(url, context);
  const { transform } = await import('sucrase');
  return {
    format: 'module',
    source: transform(source, { transforms: ['typescript'], disableESTransforms: true }).code,
    shortCircuit: true,
  };
};
