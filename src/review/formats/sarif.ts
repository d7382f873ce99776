import { VERSION } from '../../base/package.ts';
import type { Finding, Report } from '../findings/report.ts';
import { SECRET_SCAN } from '../findings/secret-findings.ts';
import type { Severity } from '../findings/severity.ts';
import { explanationOf } from './finding.ts';
import { inertLine } from './inert.ts';
import { asJson } from './json.ts';
import { failures, headline, isIncomplete, remarks } from './summary.ts';

const LEVELS: Record<Severity, string> = { critical: 'error', high: 'error', medium: 'warning', low: 'note' };

/** GitHub ranks security alerts by a CVSS score on their rule, so there is a rule for each severity. */
const SECURITY_SCORES: Record<Severity, string> = { critical: '9.5', high: '8.0', medium: '5.5', low: '2.0' };

export function asSarif(report: Report): string {
  const { findings, kind, verdict } = report;
  const rules = new Map(findings.map((finding) => ruleOf(finding, kind)).map((rule) => [rule.id, rule]));
  const run = {
    tool: { driver: { name: 'Sidecar', semanticVersion: VERSION, rules: [...rules.values()] } },
    invocations: [invocationOf(report)],
    results: findings.map((finding) => resultOf(finding, kind)),
    properties: { verdict },
  };
  return asJson({ $schema: 'https://json.schemastore.org/sarif-2.1.0.json', version: '2.1.0', runs: [run] });
}

function ruleOf({ severity, foundBy }: Finding, kind: string) {
  const source = foundBy.includes(SECRET_SCAN) ? 'secret' : kind;
  const isSecurity = source === 'secret' || source === 'security';
  return {
    id: `${source}/${severity}`,
    shortDescription: messageOf(`Sidecar ${source} finding of ${severity} severity`),
    defaultConfiguration: { level: LEVELS[severity] },
    properties: isSecurity
      ? { tags: ['security'], 'security-severity': SECURITY_SCORES[severity] }
      : undefined,
  };
}

function resultOf(finding: Finding, kind: string) {
  const { id, severity, file, line, title, foundBy, verifiedBy } = finding;
  const physicalLocation = {
    artifactLocation: { uri: uriOf(file), uriBaseId: '%SRCROOT%' },
    region: { startLine: Math.max(line, 1) },
  };
  return {
    ruleId: ruleOf(finding, kind).id,
    level: LEVELS[severity],
    message: messageOf(title, ...explanationOf(finding)),
    locations: [{ physicalLocation }],
    partialFingerprints: { 'sidecarFindingId/v1': id },
    properties: { severity, foundBy, verifiedBy },
  };
}

function invocationOf(report: Report) {
  const incomplete = isIncomplete(report);
  const errors = [...(incomplete ? [headline(report)] : []), ...failures(report)];
  return {
    executionSuccessful: !incomplete,
    toolExecutionNotifications: [
      ...errors.map((text) => ({ level: 'error', message: messageOf(text) })),
      ...remarks(report).map((text) => ({ level: 'note', message: messageOf(text) })),
    ],
  };
}

/** Even in SARIF's plain text, square brackets make a link and braces a placeholder. */
function messageOf(...lines: string[]): { text: string } {
  const text = lines.map((line) => inertLine(line)).join('\n');
  return { text: text.replace(/[\\[\]]/g, '\\$&').replace(/[{}]/g, '$&$&') };
}

function uriOf(file: string): string {
  // Two leading slashes would name a host, and half a surrogate pair cannot be encoded.
  const path = file.replace(/^\/+/, '/').replace(/\p{Surrogate}/gu, '\uFFFD');
  return path.split('/').map(encodeURIComponent).join('/');
}
