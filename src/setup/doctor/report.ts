import { count } from '../../base/text/plain.ts';
import { paragraphs } from '../../base/text/template.ts';
import type { Check } from '../../hosts/kit/check.ts';
import { redactDeep } from '../../repo/secrets/redact.ts';

export interface DoctorReport {
  ok: boolean;
  checks: Finding[];
  /** The problems that `--fix` solved, as they were reported before it ran. */
  fixed: Finding[];
}

interface Finding extends Pick<Check, 'name' | 'status' | 'detail' | 'place'> {
  remedy?: string;
  fixable?: boolean;
}

const MARKS = { ok: 'ok  ', warning: 'warn', failure: 'FAIL' };

/** The report is redacted, because it quotes other programs' errors and gets pasted into bug reports. */
export function reportOf(checks: Check[], fixed: Check[]): Promise<DoctorReport> {
  return redactDeep({
    ok: checks.every(({ status }) => status !== 'failure'),
    checks: checks.map(findingOf),
    fixed: fixed.map(findingOf),
  });
}

export function formatDoctorReport({ checks, fixed }: DoctorReport): string {
  const sections = [...new Set(checks.map(({ place }) => place))].map((place) =>
    [place ?? 'This machine', ...checks.filter((check) => check.place === place).map(describe)].join('\n'),
  );
  const fixedLines = fixed.map(({ name, detail }) => `Fixed ${name}: ${detail}`);
  return paragraphs(fixedLines.join('\n'), ...sections, summary(checks));
}

function findingOf(check: Check): Finding {
  if (check.status === 'ok') return check;
  const { fix, ...finding } = check;
  return { ...finding, fixable: fix !== undefined };
}

function describe({ name, status, detail, remedy }: Finding): string {
  const text = [detail, remedy].filter(Boolean).join('\n');
  const lead = `  ${MARKS[status]}  ${name.padEnd(11)}  `;
  return lead + text.replaceAll('\n', `\n${' '.repeat(lead.length)}`);
}

function summary(checks: Finding[]): string {
  const tally = (status: Check['status']) =>
    count(checks.filter((check) => check.status === status).length, status);
  const fixable = checks.filter((check) => check.fixable).length;
  const offer = fixable > 0 ? ` To fix ${fixable} of these, run: sidecar doctor --fix` : '';
  return `${tally('failure')}, ${tally('warning')}.${offer}`;
}
