import { createTwoFilesPatch, FILE_HEADERS_ONLY } from 'diff';
import { paragraphs } from '../../base/text/template.ts';
import { type HostName, placeLabel } from '../../hosts/installers.ts';
import type { HookName } from '../../hosts/kit/hook-names.ts';
import { changesFile, type Plan, type Request, type Step } from './plan.ts';

export interface Report {
  action: Request['action'];
  host: HostName;
  project: string | null;
  dryRun: boolean;
  withoutHooks: HookName[];
  changes: FileChange[];
  warnings: string[];
  advice: string[];
}

export interface FileChange {
  file: string;
  holds: string;
  change: 'create' | 'update' | 'remove';
  /** The diff shows only our entries, because the rest of the file may contain API keys. */
  diff: string;
}

export type Changes = Pick<Report, 'changes' | 'warnings'>;

export const PAST_TENSE = { create: 'created', update: 'updated', remove: 'removed' };

export function reportOf(
  { request, steps, skillWarnings, withoutHooks, advice }: Plan,
  dryRun: boolean,
): Report {
  const { action, host, project = null } = request;
  const changes = steps.filter(changesFile).map(changeOf);
  const warnings = [...steps.flatMap(({ revision }) => revision.warnings ?? []), ...skillWarnings];
  return {
    action,
    host,
    project,
    dryRun,
    withoutHooks,
    changes,
    warnings,
    advice: action === 'install' ? advice : [],
  };
}

/** Formats the reports of one run. `offer` is a line about the hosts that were found but not installed into. */
export function formatReports(reports: Report[], offer?: string): string {
  const done = reports.find(({ action, dryRun }) => action === 'install' && !dryRun);
  return paragraphs(...reports.map(formatReport), offer, done && undoHints(done).join('\n'));
}

function formatReport(report: Report): string {
  const { action, changes, dryRun, withoutHooks, warnings, advice } = report;
  const files = changeLines(changes, dryRun);
  const parts = [
    dryRun ? changes.map(({ diff }) => diff.trimEnd()).filter(Boolean) : [],
    [headline(report), ...files],
    action === 'install' && withoutHooks.length > 0
      ? [`Hooks left out: ${withoutHooks.join(', ')}. To bring them back, add --hooks.`]
      : [],
    warnings,
    dryRun || changes.length === 0 ? [] : advice,
  ];
  return parts
    .filter((lines) => lines.length > 0)
    .map((lines) => lines.join('\n'))
    .join('\n\n');
}

export function changeAndWarningLines({ changes, warnings }: Changes, dryRun = false): string[] {
  return [...changeLines(changes, dryRun), ...warnings];
}

function changeLines(changes: FileChange[], dryRun: boolean): string[] {
  return changes.map(
    ({ change, file, holds }) => `  ${dryRun ? change : PAST_TENSE[change]} ${file} (${holds})`,
  );
}

export function diffOf(file: string, from: string, to: string): string {
  return createTwoFilesPatch(file, file, from, to, undefined, undefined, {
    headerOptions: FILE_HEADERS_ONLY,
  });
}

function headline({ action, host, project, dryRun, changes }: Report): string {
  const place = placeLabel(host, project);
  if (changes.length === 0) {
    return action === 'install' ? `Sidecar is up to date in ${place}.` : `Nothing to remove from ${place}.`;
  }
  if (dryRun) return `Dry run: nothing was changed. To ${action} sidecar in ${place}, this would:`;
  return action === 'install' ? `Installed sidecar in ${place}:` : `Removed sidecar from ${place}:`;
}

function undoHints({ project }: Report): string[] {
  return [
    'To switch it off: sidecar auto-skills --off',
    `To remove it:     sidecar uninstall${project === null ? '' : ' --project'}`,
  ];
}

export function changeOf({ managed, before, revision: { text: after } }: Step): FileChange {
  const { file, holds } = managed;
  const diff = diffOf(file, managed.ownPart(before), managed.ownPart(after));
  if (before === undefined) return { file, holds, change: 'create', diff };
  return { file, holds, change: after === undefined ? 'remove' : 'update', diff };
}
