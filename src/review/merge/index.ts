import type { Finding } from '../findings/report.ts';
import { SEVERITIES } from '../findings/severity.ts';
import { isDuplicate, descriptionOf } from './same-bug.ts';
import { termsOf } from './terms.ts';

export { isSameBug } from './same-bug.ts';

type Group = [bestStated: Finding, ...others: Finding[]];

/** Merges duplicates into one finding per bug, most severe first. The order of the input makes no difference. */
export function mergeFindings(findings: Finding[]): Finding[] {
  const groups: Group[] = [];
  for (const finding of findings.toSorted(byDescriptionQuality)) {
    // A finding must match every member of a group. Otherwise one that mentions two bugs would merge them.
    const group = groups.find((members) => members.every((member) => isDuplicate(member, finding)));
    if (group) group.push(finding);
    else groups.push([finding]);
  }
  return groups.map(combine).sort(byRank);
}

function combine(group: Group): Finding {
  const { severity } = group.reduce((worst, finding) => (bySeverity(finding, worst) < 0 ? finding : worst));
  const foundBy = [...new Set(group.flatMap((finding) => finding.foundBy))].sort();
  return { ...group[0], severity, foundBy };
}

/** Sorts the best description first: one that a second model verified, then one with a fix, then the most specific. */
function byDescriptionQuality(a: Finding, b: Finding): number {
  return (
    presentFirst(a.verifiedBy, b.verifiedBy) ||
    presentFirst(a.fix, b.fix) ||
    termsOf(descriptionOf(b)).size - termsOf(descriptionOf(a)).size ||
    byText(JSON.stringify(a), JSON.stringify(b))
  );
}

function byRank(a: Finding, b: Finding): number {
  return bySeverity(a, b) || b.foundBy.length - a.foundBy.length || byText(a.file, b.file) || a.line - b.line;
}

function bySeverity(a: Finding, b: Finding): number {
  return SEVERITIES.indexOf(a.severity) - SEVERITIES.indexOf(b.severity);
}

function presentFirst(a: string | undefined, b: string | undefined): number {
  return Number(!a) - Number(!b);
}

/** Not by locale, so that every machine picks the same finding, and so the same id. */
function byText(a: string, b: string): number {
  return Number(a > b) - Number(a < b);
}
