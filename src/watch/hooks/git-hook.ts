import { scansSecrets } from '../../base/config/auto-skills.ts';
import type { Settings } from '../../base/config/load.ts';
import type { Change } from '../../repo/git/change.ts';
import type { Report } from '../../review/findings/report.ts';
import { checkForGit, type Push } from '../gate/git-hook.ts';
import { describeGaps } from '../gate/notices.ts';
import { attempt, type Gap, gapsOf } from '../gate/outcome.ts';
import { loadSettingsDespiteFaults } from '../gate/settings.ts';
import { offerOf } from '../offers/offer.ts';
import { headingOf } from '../offers/result-lines.ts';
import type { RunResult } from '../offers/run-review.ts';
import { filesWorthScanning } from '../triggers/security.ts';
import { seriousFindingsIn } from './open-findings.ts';

export interface GitHookResult {
  /** Why git must stop. */
  hold?: string;
  /** A model's review of the commit. */
  report?: Report;
  /** What was not checked, and what is still open. Git has no conversation, so these are said on every run. */
  notices: string[];
}

/** For git's pre-commit hook or, with `push`, its pre-push hook. */
export async function runGitHook(cwd: string, push?: Push): Promise<GitHookResult> {
  const gaps: Gap[] = [];
  const { settings } = await loadSettingsDespiteFaults(cwd, gaps);
  if (!scansSecrets(settings)) return { notices: [] };

  const { outcome, change } = await checkForGit(cwd, push, settings.config);
  gaps.push(...gapsOf(outcome));
  if (outcome.type === 'held') return { hold: outcome.hold.text, notices: describeGaps(gaps) };

  // These do not stop git: the user may just have agreed to them at the gate, and this hook cannot ask.
  const open = await seriousFindingsIn(change ? [change] : [], gaps);
  const what = { check: 'by a second model', subject: 'this commit' };
  const review =
    !push && change ? await attempt(gaps, what, () => reviewCommit(change, settings)) : undefined;
  return {
    report: review?.report,
    notices: [
      ...describeGaps(gaps),
      ...open.map((finding) => `Sidecar: still open, ${headingOf(finding)}`),
      ...(review?.notice ? [review.notice] : []),
    ],
  };
}

/** There is nobody to make an offer to, so a model runs only in auto mode. */
async function reviewCommit(change: Change, settings: Settings): Promise<RunResult> {
  const offer = offerOf(settings, 'security', change.root);
  if (!offer || filesWorthScanning(change).length === 0) return {};
  if (offer.whyAsking)
    return {
      notice: `Sidecar: no model scanned this commit, since ${offer.whyAsking}. To use another: sidecar setup --default ${offer.model}`,
    };
  if (offer.mode !== 'auto') return {};
  if (!offer.model)
    return { notice: 'Sidecar: no model scanned this commit, since none is usable. Run: sidecar setup' };
  const { runAutomatically } = await import('../offers/automatic.ts');
  return runAutomatically({
    kind: 'security',
    target: { kind: 'staged' },
    trigger: 'git-hook',
    subject: 'this commit',
    models: [offer.model],
    project: change.root,
    timeoutSeconds: settings.config.autoSkills.security.timeoutSeconds,
  });
}
