import { count } from '../../base/text/plain.ts';
import { paragraphs } from '../../base/text/template.ts';
import type { Finding, Report } from '../findings/report.ts';
import { attributionOf, dismissCommand, frameRows, locationOf } from './finding.ts';
import { codeBlock, codeSpan, prose } from './markdown-text.ts';
import { failures, footer, headline, remarks } from './summary.ts';

/** GitHub refuses a comment of over 65,536 characters. The rest is left for the summary. */
const MAX_FINDINGS_LENGTH = 50_000;

/** For a pull request comment or a step summary, so the verdict comes first. */
export function asMarkdown(report: Report): string {
  return paragraphs(
    `## Sidecar · ${prose(headline(report))}`,
    [...failures(report), ...remarks(report)].map((text) => `- ${prose(text)}`).join('\n'),
    ...findingsThatFit(report.findings),
    footer(report)
      .map((text) => `<sub>${prose(text)}</sub>`)
      .join('<br>'),
  );
}

function findingsThatFit(findings: Finding[]): string[] {
  const sections: string[] = [];
  let length = 0;
  for (const section of findings.map(findingSection)) {
    length += section.length;
    if (length > MAX_FINDINGS_LENGTH)
      return [
        ...sections,
        `**${count(findings.length - sections.length, 'more finding')} did not fit.** See \`--json\`.`,
      ];
    sections.push(section);
  }
  return sections;
}

function findingSection(finding: Finding): string {
  const { severity, title, scenario, fix } = finding;
  const code = frameRows(finding).map((row) =>
    `${row.marked ? '>' : ' '} ${row.number} │ ${row.code}`.trimEnd(),
  );
  return paragraphs(
    `### ${severity.toUpperCase()} · ${prose(title)}`,
    codeSpan(locationOf(finding)),
    code.length > 0 && codeBlock(code.join('\n')),
    scenario && `**Problem:** ${prose(scenario)}`,
    fix && `**Fix:** ${prose(fix)}`,
    `<sub>${prose(attributionOf(finding))} · To dismiss: ${codeSpan(dismissCommand(finding))}</sub>`,
  );
}
