import { paragraphs } from '../../base/text/template.ts';
import type { Finding, Report } from '../findings/report.ts';
import type { Severity } from '../findings/severity.ts';
import { attributionOf, dismissCommand, frameRows, locationOf } from './finding.ts';
import { inertLine } from './inert.ts';
import { failures, footer, headline, isIncomplete, remarks } from './summary.ts';
import { type Colour, paint, type Style, wrap } from './terminal.ts';

const SEVERITY_COLOURS: Record<Severity, Colour> = {
  critical: 'magenta',
  high: 'red',
  medium: 'yellow',
  low: 'blue',
};
const INDENT = '  ';

/** The verdict comes last, where the eye is when the output stops. */
export function asText(report: Report, style: Style = { colour: false, width: Infinity }): string {
  return paragraphs(
    ...report.findings.map((finding) => findingText(finding, style)),
    summaryText(report, style),
  );
}

function findingText(finding: Finding, style: Style): string {
  const { severity, title, scenario, fix } = finding;
  const label = `${severity.toUpperCase()}  `;
  const sections = [
    [
      ...block(title, style, { label, labelInk: SEVERITY_COLOURS[severity], ink: 'bold' }),
      INDENT + paint(inertLine(locationOf(finding)), 'cyan', style),
    ],
    codeFrame(finding, style),
    [
      ...block(scenario, style),
      ...block(fix, style, { label: `${INDENT}Fix: `, labelInk: 'green' }),
      ...block(attributionOf(finding), style, { ink: 'dim' }),
      INDENT + paint(inertLine(`To dismiss: ${dismissCommand(finding)}`), 'dim', style),
    ],
  ];
  return paragraphs(...sections.map((lines) => lines.join('\n')));
}

function codeFrame(finding: Finding, style: Style): string[] {
  const marker = paint(finding.removed ? '-' : '>', SEVERITY_COLOURS[finding.severity], style);
  return frameRows(finding).map(({ number, code, marked }) =>
    marked
      ? `${INDENT}${marker} ${number} ${paint('│', 'dim', style)} ${code}`
      : `${INDENT}  ${paint(`${number} │ ${code}`.trimEnd(), 'dim', style)}`,
  );
}

function summaryText(report: Report, style: Style): string {
  const [mark, ink] = verdictMark(report);
  return [
    ...block(headline(report), style, { label: `${mark} `, labelInk: ink, ink }),
    ...failures(report).flatMap((text) => block(text, style, { label: `${INDENT}! `, labelInk: 'yellow' })),
    ...remarks(report).flatMap((text) => block(text, style, { label: `${INDENT}- `, labelInk: 'dim' })),
    ...footer(report).flatMap((text) => block(text, style, { ink: 'dim' })),
  ].join('\n');
}

function verdictMark(report: Report): [mark: string, ink: Colour] {
  if (report.findings.length > 0) return ['✖', 'red'];
  return isIncomplete(report) ? ['!', 'yellow'] : ['✔', 'green'];
}

/** Wraps text after a label, with a hanging indent. */
function block(
  text: string,
  style: Style,
  { label = INDENT, labelInk, ink }: { label?: string; labelInk?: Colour; ink?: Colour } = {},
): string[] {
  const first = labelInk ? paint(label, labelInk, style) : label;
  return wrap(text, style.width - label.length).map(
    (line, index) =>
      (index === 0 ? first : ' '.repeat(label.length)) + (ink ? paint(line, ink, style) : line),
  );
}
