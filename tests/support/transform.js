import { transformSync } from 'esbuild';

/** Lets jest import TypeScript and text files the way the build does. */
export default {
  process(source, sourcefile) {
    const loader = sourcefile.endsWith('.ts') ? 'ts' : 'text';
    return transformSync(source, { loader, sourcefile, format: 'esm', sourcemap: true });
  },
};
