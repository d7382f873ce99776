import fs from 'node:fs';
import path from 'node:path';
import * as z from 'zod';
import { UsageError } from '../../base/errors.ts';
import { readRecord } from '../../base/files/records.ts';
import { PACKAGE_NAME } from '../../base/package.ts';
import { localSource, readSource, type Source } from '../install/source.ts';

const HOW_TO_NAME_SOURCE = 'Name a clone, a tarball or a git URL with: sidecar update --from SPEC';
const GIT_SPEC = /^(git[+:@]|(github|gitlab|bitbucket):)|^\w+:\/\/.*\.git(#|$)/;

/** Never falls back to the npm registry, where the name may be someone else's package. */
export function chooseSource(packageRoot: string, from?: string): Source {
  const source = from === undefined ? readSource(packageRoot) : parseSpec(from);
  if (!source) throw new UsageError(`It is not on record where this copy came from. ${HOW_TO_NAME_SOURCE}`);

  const { type, spec } = source;
  if (path.isAbsolute(spec) && !fs.existsSync(spec))
    throw new UsageError(`${spec} does not exist. ${HOW_TO_NAME_SOURCE}`);
  if (type === 'checkout' && !isOurCheckout(spec))
    throw new UsageError(`${spec} is not a clone of ${PACKAGE_NAME}. ${HOW_TO_NAME_SOURCE}`);
  return source;
}

function parseSpec(spec: string): Source {
  if (GIT_SPEC.test(spec)) return { type: 'git', spec };
  if (/^https?:/.test(spec)) return { type: 'tarball', spec };
  // A clone's folder often has the package's name, so an existing path wins over the registry.
  const isName = spec.split('@')[0] === PACKAGE_NAME && !fs.existsSync(spec);
  return isName ? { type: 'registry', spec } : localSource(spec.replace(/^file:/, ''));
}

function isOurCheckout(dir: string): boolean {
  return (
    readRecord(path.join(dir, 'package.json'), z.object({ name: z.literal(PACKAGE_NAME) })) !== undefined
  );
}
