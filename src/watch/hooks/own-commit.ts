import { scansSecrets } from '../../base/config/auto-skills.ts';
import { loadSettings } from '../../base/config/load.ts';
import { gatherChange } from '../../repo/git/target.ts';
import { waitForTask } from '../../tasks/lifecycle.ts';
import { readReport } from '../../tasks/results.ts';
import { reviewJob } from '../../tasks/review-job.ts';
import { spawnTask } from '../../tasks/spawn.ts';
import { filesWorthScanning } from '../triggers/security.ts';
import { type AutomaticResult, runAutomatically } from './automatic.ts';
import { offerOf } from './offer.ts';

const STAGED = { kind: 'security', target: { kind: 'staged' } } as const;

/** For git's pre-commit hook. There is nobody to make an offer to, so a model runs only in auto mode. */
export async function beforeOwnCommit(project: string): Promise<AutomaticResult> {
  const settings = loadSettings(project);
  if (!scansSecrets(settings)) return {};

  const { taskId } = await spawnTask(await reviewJob({ ...STAGED, secretsOnly: true }, project), {
    project,
    caller: {},
    trigger: 'git-hook',
  });
  const report = readReport(await waitForTask(taskId));
  const offer = offerOf(settings, 'security');
  if (report?.findings.length || offer?.mode !== 'auto' || !offer.model) return { report };
  if (filesWorthScanning(await gatherChange(project, STAGED.target)).length === 0) return { report };

  const { timeoutSeconds } = settings.config.autoSkills.security;
  return runAutomatically({ ...STAGED, trigger: 'git-hook', models: [offer.model], project, timeoutSeconds });
}
