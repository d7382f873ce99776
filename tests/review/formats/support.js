import { NO_USAGE } from '../../../src/models/core/usage.ts';
import { verdictOf } from '../../../src/review/findings/report.ts';
import { FORMATS } from '../../../src/review/formats/index.ts';
import { INJECTION } from '../../support/project.js';

export const FINDING = {
  ...INJECTION,
  id: '3fa9c2d1',
  foundBy: ['gemini', 'gpt'],
  verifiedBy: 'sonnet',
  frame: [
    { line: 1, text: 'export function find(db, name) {', marked: false },
    { line: 2, text: `  return ${INJECTION.evidence};`, marked: true },
    { line: 3, text: '}', marked: false },
  ],
};

export const FAILED = { complete: false, models: [{ model: 'gpt', error: 'Out of quota.' }] };

export function reportOf({ findings = [], coverage: overrides, ...rest } = {}) {
  const coverage = {
    complete: true,
    reviewed: ['find.js'],
    omitted: [],
    models: [{ model: 'gemini' }],
    notes: [],
    ...overrides,
  };
  const verdict = verdictOf(findings, coverage);
  return {
    version: 1,
    verdict,
    kind: 'code',
    target: 'staged changes',
    findings,
    dropped: [],
    coverage,
    usage: NO_USAGE,
    ...rest,
  };
}

/** A report with `text` in every place that a model or a repository can fill. */
export function reportFullOf(text) {
  const words = { file: text, title: text, evidence: text, scenario: text, fix: text };
  const finding = {
    ...FINDING,
    ...words,
    foundBy: [text],
    verifiedBy: text,
    frame: [{ line: 1, text, marked: true }],
  };
  return reportOf({
    kind: text,
    target: text,
    findings: [finding, { ...finding, frame: undefined }],
    dropped: [{ ...finding, reason: text }],
    coverage: {
      complete: false,
      omitted: [{ file: text, reason: text }],
      models: [
        { model: text, error: text },
        { model: text, cached: true },
      ],
      notes: [text],
    },
  });
}

export const render = (format, report, style) =>
  FORMATS[format](report, { colour: false, width: 80, ...style });
