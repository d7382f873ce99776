import path from 'node:path';
import manifest from '../../package.json' with { type: 'json' };

export const PACKAGE_NAME = manifest.name;
export const VERSION = manifest.version;

/** Tests run this file from `src/base/`. Everything else runs it from a bundle one folder below the root. */
export const PACKAGE_ROOT = path.resolve(
  import.meta.filename,
  import.meta.filename.endsWith('.ts') ? '../../..' : '../..',
);
