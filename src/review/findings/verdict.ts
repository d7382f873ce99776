import { type Coverage, type Report, unconfirmedIn, verdictOf } from './report.ts';

type Unjudged = Omit<Report, 'verdict' | 'coverage'> & { coverage: Omit<Coverage, 'complete'> };

/** Decides whether a review is complete, and so its verdict. Every report passes through here. */
export function withVerdict(report: Unjudged): Report {
  const complete = report.coverage.gaps?.length === 0 && unconfirmedIn(report).length === 0;
  const coverage = { ...report.coverage, complete };
  return { ...report, verdict: verdictOf(report.findings, coverage), coverage };
}

/** The report once the user has dismissed all findings and unconfirmed claims but the `remaining` ones. */
export function withOnly(report: Report, remaining: { id: string }[]): Report {
  const remains = ({ id }: { id: string }) => remaining.some((finding) => finding.id === id);
  const dismissed = { reason: 'dismissed', unconfirmed: undefined };
  return withVerdict({
    ...report,
    findings: report.findings.filter(remains),
    dropped: report.dropped.map((claim) =>
      claim.unconfirmed && !remains(claim) ? { ...claim, ...dismissed } : claim,
    ),
  });
}
