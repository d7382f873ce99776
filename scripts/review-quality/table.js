import { stripVTControlCharacters } from 'node:util';

/** @import { JudgedCase } from './judge.js' */
/** @import { Score } from './score.js' */

/** @type {Record<string, (view: Score['raw']) => string | number>} */
const ROWS = {
  Recall: ({ recall }) => percent(recall),
  Precision: ({ precision }) => percent(precision),
  'Faults found': ({ found }) => found,
  Findings: ({ findings }) => findings,
  Duplicates: ({ duplicates }) => duplicates,
  'False alarms': ({ falseAlarms }) => falseAlarms,
  'Clean, and cleared': ({ cleared }) => cleared,
};

/**
 * The result of a run, for a terminal.
 * @param {Score & { models: string[], cases: JudgedCase[] }} result
 */
export function asTable({ models, planted, clean, failed, raw, checked, usage, cases }) {
  const cost = usage.costUsd === null ? 'unknown' : `$${usage.costUsd.toFixed(4)}`;
  return [
    `${models.join(' + ')} on ${planted} faulty and ${clean} clean changes (model-labelled)`,
    '',
    row('', 'Raw claims', 'Checked and merged'),
    ...Object.entries(ROWS).map(([label, cell]) => row(label, cell(raw), cell(checked))),
    '',
    `Tokens: ${usage.inputTokens} in, ${usage.outputTokens} out. Cost: ${cost}.`,
    `Failed reviews: ${failed}`,
    ...cases
      .filter(({ failure }) => failure)
      .map(({ name, failure = '' }) => `  ${name}: ${stripVTControlCharacters(failure)}`),
  ].join('\n');
}

/**
 * @param {string} label
 * @param {string | number} raw
 * @param {string | number} checked
 */
function row(label, raw, checked) {
  return `${label.padEnd(18)}${String(raw).padStart(12)}${String(checked).padStart(20)}`;
}

/** @param {number | null} ratio */
function percent(ratio) {
  return ratio === null ? 'n/a' : `${Math.round(ratio * 100)}%`;
}
