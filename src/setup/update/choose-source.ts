import fs from 'node:fs';
import path from 'node:path';
import * as z from 'zod';
import { UsageError } from '../../base/errors.ts';
import { readRecord } from '../../base/files/records.ts';
import { PACKAGE_NAME } from '../../base/package.ts';
import { localSource, readSource, type Source } from '../install/source.ts';

const NAME_ONE = 'Name a clone, a tarball or a git URL with: sidecar update --from SPEC';
const GIT_SPEC = /^(git[+:@]|(github|gitlab|bitbucket):)|^\w+:\/\/.*\.git(#|$)/;

/** The registry is never a fallback: there, the name may be someone else's. */
export function chooseSource(packageRoot: string, from?: string): Source {
  const source = from === undefined ? readSource(packageRoot) : parseSpec(from);
  if (!source) throw new UsageError(`It is not on record where this copy came from. ${NAME_ONE}`);

  const { type, spec } = source;
  if (path.isAbsolute(spec) && !fs.existsSync(spec))
    throw new UsageError(`${spec} does not exist. ${NAME_ONE}`);
  if (type === 'checkout' && !isOurCheckout(spec))
    throw new UsageError(`${spec} is not a clone of ${PACKAGE_NAME}. ${NAME_ONE}`);
  return source;
}

function parseSpec(spec: string): Source {
  if (GIT_SPEC.test(spec)) return { type: 'git', spec };
  if (/^https?:/.test(spec)) return { type: 'tarball', spec };
  // A clone is often a folder of the package's name.
  const isName = spec.split('@')[0] === PACKAGE_NAME && !fs.existsSync(spec);
  return isName ? { type: 'registry', spec } : localSource(spec.replace(/^file:/, ''));
}

function isOurCheckout(dir: string): boolean {
  return (
    readRecord(path.join(dir, 'package.json'), z.object({ name: z.literal(PACKAGE_NAME) })) !== undefined
  );
}
