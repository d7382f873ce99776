import path from 'node:path';
import { execa } from 'execa';
import { UsageError } from '../../base/errors.ts';
import { globalPackageRoot, type Launch } from '../../hosts/kit/launch.ts';

export async function npm(args: string[], cwd: string): Promise<void> {
  const { failed, stderr, shortMessage } = await execa('npm', [...args, '--loglevel=error'], {
    cwd,
    stdin: 'ignore',
    reject: false,
  });
  if (failed) throw new Error(stderr || shortMessage);
}

/** Skips scripts, because our postinstall would add a user-wide install for someone who has only a project's. */
export function installGlobally(tarball: string, prefix: string): Promise<void> {
  const flags = ['--global', '--ignore-scripts', '--no-audit', '--no-fund'];
  return npm(['install', ...flags, '--prefix', prefix, tarball], path.dirname(tarball));
}

/** Derives the prefix from the package's location, because npm's configured one may have changed since the install. */
export function prefixOf({ packageRoot, platform }: Launch): string {
  const prefix = path.resolve(packageRoot, platform === 'win32' ? '../..' : '../../..');
  if (globalPackageRoot(prefix, platform) === packageRoot) return prefix;
  throw new UsageError(
    `This copy (${packageRoot}) is not a global npm install. Update it the way that you installed it, then run: sidecar install`,
  );
}
