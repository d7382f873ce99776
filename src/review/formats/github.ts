import type { Finding, Report } from '../findings/report.ts';
import type { Severity } from '../findings/severity.ts';
import { explanationOf } from './finding.ts';
import { inertLine } from './inert.ts';
import { failures, footer, headline, isIncomplete, remarks } from './summary.ts';

type Level = 'error' | 'warning' | 'notice';

const LEVELS: Record<Severity, Level> = {
  critical: 'error',
  high: 'error',
  medium: 'warning',
  low: 'notice',
};

/**
 * Workflow commands for GitHub Actions. The verdict comes first, because GitHub shows only the first few annotations of
 * each level per step.
 */
export function asAnnotations(report: Report): string {
  const summary = [headline(report), ...failures(report), ...remarks(report), ...footer(report)];
  return [
    annotation(isIncomplete(report) ? 'error' : 'notice', { title: 'Sidecar' }, summary),
    ...report.findings.map(findingAnnotation),
  ].join('\n');
}

function findingAnnotation(finding: Finding): string {
  const { severity, file, line, title } = finding;
  const properties = {
    file,
    line: String(Math.max(line, 1)),
    title: `${severity.toUpperCase()}: ${title}`,
  };
  return annotation(LEVELS[severity], properties, explanationOf(finding));
}

function annotation(level: Level, properties: Record<string, string>, lines: string[]): string {
  const pairs = Object.entries(properties).map(
    ([name, value]) => `${name}=${inertLine(value).replace(/[%:,]/g, encodeURIComponent)}`,
  );
  const message = lines.map((line) => inertLine(line)).join('\n');
  return `::${level} ${pairs.join(',')}::${message.replace(/[%\n]/g, encodeURIComponent)}`;
}
