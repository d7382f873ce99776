import fs from 'node:fs';
import path from 'node:path';
import { execa } from 'execa';
import { messageOf } from '../../base/errors.ts';
import { PACKAGE_NAME, VERSION } from '../../base/package.ts';
import { headAndTail } from '../../base/text/plain.ts';
import { globalPackageRoot } from '../../hosts/kit/launch.ts';
import { redact } from '../../repo/secrets/redact.ts';
import type { Source } from '../install/source.ts';
import { installGlobally, npm } from './npm.ts';

const TRIAL_TIMEOUT_MS = 60_000;

/** Fetches a release into the empty folder `dir`, and checks there that it installs and runs. */
export async function stageRelease(
  source: Source,
  dir: string,
  platform: NodeJS.Platform,
): Promise<{ tarball: string; version: string }> {
  try {
    const tarball = await pack(source, dir);
    await installGlobally(tarball, dir);
    return { tarball, version: await tryPackage(globalPackageRoot(dir, platform), dir) };
  } catch (error) {
    const cause = await redact(`Could not update from ${source.spec}:\n${messageOf(error)}`);
    throw new Error(
      `${headAndTail(cause, 2000)}\nVersion ${VERSION} is still in place. For another source, run: sidecar update --from SPEC`,
      { cause: error },
    );
  }
}

async function pack({ type, spec, registry }: Source, dir: string): Promise<string> {
  const flags = ['--pack-destination', dir, '--prefer-online', ...(registry ? ['--registry', registry] : [])];
  if (type === 'checkout') {
    // Run the build explicitly, so that it also runs where npm is set to ignore scripts.
    await npm(['run', 'prepare', '--if-present'], spec);
    flags.push('--ignore-scripts');
  }
  await npm(['pack', spec, ...flags], dir);
  const [name = ''] = fs.readdirSync(dir);
  return path.join(dir, name);
}

/** Returns the package's version. A dry-run install in an empty home tests its bundle, hooks and skills. */
async function tryPackage(packageRoot: string, home: string): Promise<string> {
  if (!fs.existsSync(packageRoot)) throw new Error(`That package is not ${PACKAGE_NAME}.`);
  const options = { env: { HOME: home }, extendEnv: false, timeout: TRIAL_TIMEOUT_MS };
  const sidecar = (...args: string[]) =>
    execa(process.execPath, [path.join(packageRoot, 'bin', 'sidecar.js'), ...args], options);
  await sidecar('install', '--dry-run');
  return (await sidecar('--version')).stdout;
}
