import { attempt, type Check } from '../../hosts/kit/check.ts';
import type { Launch } from '../../hosts/kit/launch.ts';
import { checkConfig } from './config.ts';
import { checkFaults } from './faults.ts';
import { checkInstalls } from './installs.ts';
import { checkModelsInUse } from './models.ts';
import { checkKeysFile, checkStateFolder } from './own-files.ts';
import { checkGit } from './programs.ts';
import { type DoctorReport, reportOf } from './report.ts';

export async function runDoctor(
  launch: Launch,
  project: string,
  { fix = false } = {},
): Promise<DoctorReport> {
  const found = await runChecks(launch, project);
  const fixes = new Set(found.flatMap((check) => (check.status === 'ok' ? [] : (check.fix ?? []))));
  if (!fix || fixes.size === 0) return reportOf(found, []);

  const failedFixes: Check[] = [];
  for (const apply of fixes) {
    const outcome = await attempt('fix', async () => {
      await apply();
      return [];
    });
    failedFixes.push(...outcome);
  }
  const now = await runChecks(launch, project);
  return reportOf(
    [...now, ...failedFixes],
    found.filter((check) => isFixed(check, now)),
  );
}

async function runChecks(launch: Launch, project: string): Promise<Check[]> {
  const groups = await Promise.all([
    attempt('git', checkGit),
    attempt('config', () => checkConfig(project)),
    attempt('models', () => checkModelsInUse(project)),
    attempt('keys', () => checkKeysFile(launch.platform)),
    attempt('state', () => checkStateFolder(launch.platform)),
    attempt('faults', checkFaults),
    attempt('installs', () => checkInstalls(launch)),
  ]);
  return groups.flat();
}

function isFixed(before: Check, now: Check[]): boolean {
  if (before.status === 'ok' || !before.fix) return false;
  return now.some(
    ({ name, place, status }) => name === before.name && place === before.place && status === 'ok',
  );
}
