/** @import { JudgedCase } from './judge.js' */
/** @typedef {ReturnType<typeof score>} Score */

/**
 * Adds up judged cases. A ratio with nothing to divide by is null, and so is a cost that is partly unknown.
 * @param {JudgedCase[]} cases
 */
export function score(cases) {
  const usages = cases.map(({ usage }) => usage);
  const planted = cases.filter((judged) => judged.planted).length;
  return {
    planted,
    clean: cases.length - planted,
    failed: cases.filter(({ failure }) => failure).length,
    raw: scoreView(cases, 'raw'),
    checked: scoreView(cases, 'checked'),
    usage: {
      inputTokens: sum(usages, 'inputTokens'),
      outputTokens: sum(usages, 'outputTokens'),
      costUsd: usages.some(({ costUsd }) => costUsd === null) ? null : sum(usages, 'costUsd'),
    },
  };
}

/**
 * @param {JudgedCase[]} cases
 * @param {'raw' | 'checked'} view
 */
function scoreView(cases, view) {
  const tallies = cases.map((judged) => ({ ...judged, ...judged[view] }));
  const clean = tallies.filter(({ planted }) => !planted);
  const found = tallies.filter((tally) => tally.found).length;
  const duplicates = sum(tallies, 'duplicates');
  const findings = found + duplicates + sum(tallies, 'wrong');
  return {
    findings,
    found,
    recall: ratio(found, tallies.length - clean.length),
    precision: ratio(found, findings),
    duplicates,
    falseAlarms: clean.filter(({ wrong }) => wrong > 0).length,
    // A failed review has no findings, but it did not clear the change.
    cleared: clean.filter(({ wrong, failure }) => wrong === 0 && !failure).length,
  };
}

/**
 * @template {string} Key
 * @param {Record<NoInfer<Key>, number | null>[]} records
 * @param {Key} key
 */
function sum(records, key) {
  return records.reduce((total, record) => total + (record[key] ?? 0), 0);
}

/**
 * @param {number} part
 * @param {number} whole
 */
function ratio(part, whole) {
  return whole === 0 ? null : part / whole;
}
