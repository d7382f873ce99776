import fs from 'node:fs';
import { hasPlugin } from '../../hosts/claude/plugin.ts';
import { HOST_NAMES, type HostName, HOSTS, isHostName, placeLabel } from '../../hosts/installers.ts';
import { attempt, type Check, ok } from '../../hosts/kit/check.ts';
import type { Launch } from '../../hosts/kit/launch.ts';
import { recordedPlaces } from '../../hosts/kit/record.ts';
import { type Request, userWideRecordOf } from '../plan/plan.ts';
import { checkInstall } from './install.ts';

type Target = Pick<Request, 'host' | 'project'>;

/** Checks every install. If there is none, it checks Claude Code's, which is then reported as missing. */
export async function checkInstalls(launch: Launch): Promise<Check[]> {
  const found = [...userWideInstalls(), ...projectInstalls()];
  if (found.length === 0 && hasPlugin())
    return [
      { ...ok('plugin', 'Switched on. Its hooks and server were not tried.'), place: placeLabel('claude') },
    ];
  const targets: Target[] = found.length > 0 ? found : [{ host: 'claude' }];
  const checks: Check[] = [];
  for (const target of targets) {
    const own = await attempt('settings', () => checkInstall({ ...target, action: 'install', launch }));
    checks.push(...own.map((check) => ({ ...check, place: placeLabel(target.host, target.project) })));
  }
  return checks;
}

function userWideInstalls(): Target[] {
  return HOST_NAMES.filter((host) => fs.existsSync(userWideRecordOf(host)) || hasEntries(host)).map(
    (host) => ({ host }),
  );
}

/** Settings that were copied from another machine have our entries but no install record. */
function hasEntries(host: HostName): boolean {
  const { wiredTo, server } = HOSTS[host].inspect();
  return wiredTo !== undefined || server !== undefined;
}

/** Only recorded installs count, because any repository can ship files that look like ours. */
function projectInstalls(): Target[] {
  return recordedPlaces().flatMap(({ host, scope, dir }) =>
    scope === 'project' && isHostName(host) && fs.existsSync(dir) ? [{ host, project: dir }] : [],
  );
}
