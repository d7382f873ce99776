import path from 'node:path';

/** @import { Coverage, Report } from '../../src/review/findings/report.ts' */
/** @import { Case, Fault } from './cases.js' */
/** @import { Outcome } from './review-case.js' */
/** @typedef {Pick<Report['claims'][number], 'file' | 'line' | 'title' | 'scenario'>} Claim */
/** @typedef {ReturnType<typeof judge>} JudgedCase */

/** A correct finding may point at a neighbouring line: the check before it, or the use after it. */
const LINE_TOLERANCE = 2;

/**
 * Judges one review twice: `raw` is what the models claimed, `checked` is what the report kept.
 * @param {Case} change
 * @param {Outcome} outcome
 */
export function judge({ name, fault }, { report, error }) {
  return {
    name,
    planted: Boolean(fault),
    failure: report ? failureOf(report.coverage) : error,
    raw: tally(report?.claims ?? [], fault),
    checked: tally(report?.findings ?? [], fault),
    // Without a report, what was spent is unknown, which is not the same as free.
    usage: report?.usage ?? { inputTokens: 0, outputTokens: 0, costUsd: null },
  };
}

/** @param {Coverage} coverage */
function failureOf({ complete, models }) {
  if (complete) return undefined;
  const errors = models.filter(({ error }) => error).map(({ model, error }) => `${model}: ${error}`);
  return errors.join('; ') || 'The review did not cover the whole change.';
}

/**
 * @param {Claim[]} findings
 * @param {Fault | undefined} fault
 */
function tally(findings, fault) {
  const hits = fault ? findings.filter((finding) => describes(finding, fault)).length : 0;
  return { found: hits > 0, duplicates: Math.max(hits - 1, 0), wrong: findings.length - hits };
}

/**
 * The place alone is not enough: in a small change, almost any remark lands near the fault.
 * @param {Claim} finding
 * @param {Fault} fault
 */
function describes({ file, line, title, scenario }, fault) {
  const text = `${title}\n${scenario}`.toLowerCase();
  return (
    path.posix.normalize(file) === fault.file &&
    Math.abs(line - fault.line) <= LINE_TOLERANCE &&
    fault.words.some((word) => startsAWord(word, text))
  );
}

/**
 * "inject" is in "injection", but "race" is not in "trace".
 * @param {string} stem
 * @param {string} text
 */
function startsAWord(stem, text) {
  return new RegExp(`(?<![a-z])${stem.replace(/\W/g, '\\$&')}`).test(text);
}
