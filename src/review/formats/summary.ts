// What every format says about a review as a whole. The sentences hold untrusted text, which each format must sanitise.
import { count, oneLine } from '../../base/text/plain.ts';
import { formatUsage } from '../../models/core/usage.ts';
import type { Coverage, Report } from '../findings/report.ts';
import { SEVERITIES } from '../findings/severity.ts';
import { dismissCommand } from './finding.ts';

const MAX_REASONS = 8;
const MAX_FILES_PER_REASON = 5;
const MAX_DROPPED = 5;
const MAX_UNCONFIRMED = 10;
const MAX_NAME_LENGTH = 160;
const MAX_ERROR_LENGTH = 600;

export function headline(report: Report): string {
  const { findings, target } = report;
  if (findings.length > 0) {
    const tally = SEVERITIES.flatMap((severity) => {
      const amount = findings.filter((finding) => finding.severity === severity).length;
      return amount > 0 ? `${amount} ${severity}` : [];
    });
    const found = `${count(findings.length, 'finding')}: ${tally.join(', ')}.`;
    return isIncomplete(report) ? `${found} The review is incomplete, so there may be more.` : found;
  }
  if (isIncomplete(report)) return 'The review is incomplete, so this is no all-clear.';
  return isEmpty(report) ? `Nothing to review (${oneLine(target, MAX_NAME_LENGTH)}).` : 'Clean: no findings.';
}

/** A review with findings has the verdict `findings`, however little it covered. */
export function isIncomplete({ coverage }: Report): boolean {
  return !coverage.complete;
}

/** What went wrong: the models that failed, and the serious claims that could not be checked. */
export function failures({ coverage, dropped }: Report): string[] {
  const models = coverage.models.flatMap(({ model, error }) =>
    error === undefined ? [] : `${model} failed: ${oneLine(error, MAX_ERROR_LENGTH)}`,
  );
  const claims = dropped.filter(({ unconfirmed }) => unconfirmed).map(describeUnconfirmed);
  return [...models, ...atMost(MAX_UNCONFIRMED, claims, (rest) => `${rest} more unconfirmed: see --json.`)];
}

function describeUnconfirmed(claim: Report['dropped'][number]): string {
  const { severity, title, file, line, reason, scenario } = claim;
  const place = `${oneLine(file, MAX_NAME_LENGTH)}:${line}`;
  return `Unconfirmed ${severity} claim "${oneLine(title, MAX_NAME_LENGTH)}" at ${place} (${reason}). ${oneLine(scenario, MAX_ERROR_LENGTH)} Check it yourself. To dismiss: ${dismissCommand(claim)}`;
}

/** What else a reader needs in order to weigh the verdict. */
export function remarks({ coverage, dropped }: Report): string[] {
  const cached = coverage.models.filter((answer) => answer.cached).map(({ model }) => model);
  const drops = dropped
    .filter(({ unconfirmed }) => !unconfirmed)
    .map(
      ({ title, file, line, reason }) =>
        `Dropped "${oneLine(title, MAX_NAME_LENGTH)}" at ${file}:${line}: ${oneLine(reason, MAX_NAME_LENGTH)}`,
    );
  return [
    ...(cached.length > 0
      ? [`Answered from the store: ${cached.join(', ')}. To ask again, add --fresh.`]
      : []),
    ...atMost(
      MAX_REASONS,
      omissions(coverage),
      (rest) => `Left out for ${count(rest, 'more reason')}: see --json.`,
    ),
    ...atMost(MAX_DROPPED, drops, (rest) => `Dropped ${rest} more: see --json.`),
    ...coverage.notes,
  ];
}

/** What was reviewed, by whom and at what cost. */
export function footer(report: Report): string[] {
  if (isEmpty(report)) return [];
  const { kind, target, coverage, usage } = report;
  const reviewers = new Set(coverage.models.map(({ reviewer }) => reviewer));
  const models =
    [...new Set(coverage.models.map(({ model }) => model))].join(', ') +
    (reviewers.size > 1 ? ` as ${oneLine([...reviewers].join(', '))}` : '');
  const scope = [
    models ? `${kind} review` : 'secret scan',
    oneLine(target, MAX_NAME_LENGTH),
    count(coverage.reviewed.length, 'file'),
  ];
  return [scope.join(' · '), models ? `${models} · ${formatUsage(usage)}` : 'No model was asked.'];
}

function isEmpty({ coverage }: Report): boolean {
  return coverage.reviewed.length + coverage.omitted.length === 0;
}

function omissions({ omitted }: Coverage): string[] {
  return [...new Set(omitted.map(({ reason }) => reason))].map((reason) => {
    const files = omitted.filter((entry) => entry.reason === reason).map(({ file }) => file);
    const names = atMost(MAX_FILES_PER_REASON, files, (rest) => `and ${rest} more`);
    return `Left out ${names.join(', ')}: ${reason}`;
  });
}

function atMost(limit: number, items: string[], describeRest: (amount: number) => string): string[] {
  return items.length > limit ? [...items.slice(0, limit), describeRest(items.length - limit)] : items;
}
