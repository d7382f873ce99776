import { loadSettings, secretScanOnly, type Settings } from '../../base/config/load.ts';
import { attempt, type Gap } from './outcome.ts';

/**
 * The settings for `cwd`, or as much of them as can be read: without the project's files, or without what is broken in
 * the user's config. What that leaves off is added to `gaps`. Never throws.
 */
export async function loadSettingsDespiteFaults(
  cwd: string,
  gaps: Gap[],
): Promise<{ settings: Settings; isConfigBroken: boolean }> {
  const projectFaults: Gap[] = [];
  const what = { check: "against the team's rules", subject: 'work in this project', scope: cwd };
  const whole = await attempt(projectFaults, what, () => loadSettings(cwd));
  const settings =
    whole ?? (await attempt(gaps, { check: 'by a second model', subject: 'any work' }, () => loadSettings()));
  if (settings) gaps.push(...projectFaults);

  if (whole?.project?.trust === 'lapsed') {
    const reason = "its sidecar files have changed since you trusted them, so the team's rules are off";
    gaps.push({
      ...what,
      scope: whole.project.dir,
      reason,
      remedy: 'Run `sidecar trust` to see what they ask for.',
    });
  }
  return { settings: settings ?? secretScanOnly(cwd), isConfigBroken: !settings };
}
