import path from 'node:path';
import { withTemporaryDir } from '../../base/config/temporary.ts';
import { VERSION } from '../../base/package.ts';
import type { Launch } from '../../hosts/kit/launch.ts';
import { redact } from '../../repo/secrets/redact.ts';
import { recordSource } from '../install/source.ts';
import { checkWritable } from '../plan/folders.ts';
import { chooseSource } from './choose-source.ts';
import { installGlobally, prefixOf } from './npm.ts';
import type { UpdateReport } from './report.ts';
import { plannedRewiring, rewireWith } from './rewire.ts';
import { stageRelease } from './stage.ts';

export interface UpdateOptions {
  from?: string;
  dryRun?: boolean;
}

/** Replaces the running package with a release that passed a trial run. That release then updates the installs. */
export async function runUpdate(
  launch: Launch,
  { from, dryRun = false }: UpdateOptions,
): Promise<UpdateReport> {
  const { packageRoot } = launch;
  const prefix = prefixOf(launch);
  checkWritable(packageRoot);
  const source = chooseSource(packageRoot, from);
  // A URL may hold a token.
  const shown = { type: source.type, spec: await redact(source.spec) };
  const report = { dryRun, source: shown, prefix, from: VERSION };
  if (dryRun) return { ...report, to: null, installs: plannedRewiring() };

  const to = await withTemporaryDir(async (dir) => {
    const { tarball, version } = await stageRelease(source, dir, launch.platform);
    await installGlobally(tarball, prefix);
    return version;
  });
  // This process's own files are gone now, so nothing from here on may load a module.
  recordSource(packageRoot, source);
  return { ...report, to, installs: await rewireWith(path.join(packageRoot, 'bin', 'sidecar.js')) };
}
