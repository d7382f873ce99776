import { createRequire } from 'node:module';

const BUILTINS = /^node:(child_process|crypto|fs|os|path)$/;

const require = createRequire(import.meta.url);

/**
 * Puts one small module in front of each of these built-in ones. Without it, esbuild copies every property of `node:fs`
 * for each file that imports it, and `node:crypto` takes milliseconds to load in runs that never call it.
 * @type {import('esbuild').Plugin}
 */
export const cheapBuiltins = {
  name: 'cheap-builtins',
  setup({ onResolve, onLoad }) {
    onResolve({ filter: BUILTINS }, ({ path, kind }) =>
      kind === 'import-statement' ? { path, namespace: 'builtin' } : undefined,
    );
    onLoad({ filter: BUILTINS, namespace: 'builtin' }, ({ path }) => ({ contents: standInFor(path) }));
  },
};

/**
 * A function loads the real module on its first call. Any other export loads it at once, if the bundle uses that export.
 * @param {string} id
 */
function standInFor(id) {
  const real = `require('${id}')`;
  const named = Object.entries(require(id)).map(([name, value]) =>
    typeof value === 'function' && /^[a-z]/.test(name) && Object.keys(value).length === 0
      ? `export const ${name} = (...args) => ${real}.${name}(...args);`
      : `export const ${name} = /* @__PURE__ */ (() => ${real}.${name})();`,
  );
  return [`export default /* @__PURE__ */ (() => ${real})();`, ...named].join('\n');
}
