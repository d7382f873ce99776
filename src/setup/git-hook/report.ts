import { paragraphs } from '../../base/text/template.ts';
import type { Request } from '../plan/plan.ts';
import { diffOf, PAST_TENSE } from '../plan/report.ts';
import type { HookStep } from './plan.ts';
import { ownLines } from './script.ts';

export interface GitHookReport {
  action: Request['action'];
  repository: string;
  dryRun: boolean;
  changes: HookChange[];
}

type HookChange =
  | { change: 'move'; file: string; to: string }
  /** The diff shows only our lines, because the user's lines may contain API keys. */
  | { change: keyof typeof PAST_TENSE; file: string; diff: string };

const ADVICE = [
  'Each commit is now scanned for secrets, and by a model where the security mode is auto.',
  'Each push is scanned for secrets too.',
  'To skip it once: git commit --no-verify, or git push --no-verify',
  'To remove it:    sidecar uninstall --git-hook',
].join('\n');

export function reportOfSteps(steps: HookStep[], run: Omit<GitHookReport, 'changes'>): GitHookReport {
  return { ...run, changes: steps.map(changeOf) };
}

export function formatGitHookReport(report: GitHookReport): string {
  const { action, changes, dryRun } = report;
  const lines = changes.map((entry) =>
    entry.change === 'move'
      ? `  ${dryRun ? 'move' : 'moved'} ${entry.file} to ${entry.to}`
      : `  ${dryRun ? entry.change : PAST_TENSE[entry.change]} ${entry.file}`,
  );
  return paragraphs(
    ...changes.map((entry) => dryRun && entry.change !== 'move' && entry.diff.trimEnd()),
    [headline(report), ...lines].join('\n'),
    action === 'install' && !dryRun && ADVICE,
  );
}

function headline({ action, repository, dryRun, changes }: GitHookReport): string {
  const installs = action === 'install';
  if (changes.length === 0)
    return installs
      ? `The git hook is up to date in ${repository}.`
      : `No git hook of ours in ${repository}.`;
  if (dryRun) return `Dry run: nothing was changed. To ${action} the git hook, this would:`;
  return installs ? `Installed the git hook in ${repository}:` : `Removed the git hook from ${repository}:`;
}

function changeOf(step: HookStep): HookChange {
  if (step.type === 'move') return { change: 'move', file: step.file, to: step.to };
  const { file, before, after } = step;
  const diff = diffOf(file, ownLines(before ?? ''), ownLines(after ?? ''));
  if (before === undefined) return { change: 'create', file, diff };
  return { change: after === undefined ? 'remove' : 'update', file, diff };
}
