import { bulletList, count, oneLine } from '../../base/text/plain.ts';
import { formatUsd } from '../../models/core/usage.ts';
import { type Finding, type Report, unconfirmedIn } from '../../review/findings/report.ts';
import { SEVERITIES } from '../../review/findings/severity.ts';

// A review's result in few words. Each piece of a model's text is kept to one line, so it cannot pass for ours.

const MAX_TITLE_LENGTH = 100;
const MAX_SENTENCE_LENGTH = 500;

type Claim = Finding & { unconfirmed?: boolean };

/** The findings and the serious claims that could not be checked, worst first. */
export function claimsOf(report: Report): Claim[] {
  const rank = ({ severity }: Finding) => SEVERITIES.indexOf(severity);
  return [...report.findings, ...unconfirmedIn(report)].sort((a, b) => rank(a) - rank(b));
}

/** Such as "high finding in find.js:2 (SQL injection) and 2 more". */
export function nameWorst([worst, ...others]: Claim[]): string {
  if (!worst) return 'no finding';
  const rest = others.length > 0 ? ` and ${others.length} more` : '';
  return `${labelOf(worst)} finding in ${placeOf(worst)} (${oneLine(worst.title, MAX_TITLE_LENGTH)})${rest}`;
}

export function cleanLine({ coverage, usage }: Report, subject: string): string {
  const models = [...new Set(coverage.models.map(({ model }) => model))].join(', ');
  const cost = usage.costUsd ? `, ${formatUsd(usage.costUsd)}` : '';
  return oneLine(
    `Sidecar: no findings in ${subject} (${count(coverage.reviewed.length, 'file')}, ${models}${cost})`,
  );
}

export function headingOf(claim: Claim): string {
  const { title, foundBy, id } = claim;
  return oneLine(
    `${labelOf(claim)}: ${placeOf(claim)} ${oneLine(title, 200)} (${foundBy.join(', ')}; id ${id})`,
  );
}

/** Each claim with its scenario, and on request its fix. */
export function listClaims(claims: Claim[], { withFix = false, limit = 10 } = {}): string {
  const entries = claims.map((claim) =>
    [headingOf(claim), claim.scenario, withFix && claim.fix ? `Fix: ${claim.fix}` : '']
      .filter(Boolean)
      .map((text) => oneLine(text, MAX_SENTENCE_LENGTH))
      .join('\n  '),
  );
  return bulletList(entries, limit);
}

function labelOf({ severity, unconfirmed }: Claim): string {
  return unconfirmed ? `${severity}, unconfirmed` : severity;
}

function placeOf({ file, line }: Finding): string {
  return `${oneLine(file)}:${line}`;
}
