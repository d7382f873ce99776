// How well wording alone tells whether two findings are one fault, compared with plain word overlap.
// The pairs are from withmartian/code-review-benchmark (MIT), labelled by its model judge.
import fs from 'node:fs';
import path from 'node:path';
import { isSameWording } from '../../src/review/merge/wording.ts';

/** @typedef {{ a: string, b: string, same: boolean }} Pair Two findings, and whether they describe the same fault. */

const OVERLAP_THRESHOLD = 0.1;

/** @param {string} dataDir */
export default function measureMerging(dataDir) {
  const lines = fs.readFileSync(path.join(dataDir, 'finding-pairs.jsonl'), 'utf8').trim().split('\n');
  /** @type {Pair[]} */
  const pairs = lines.map((line) => JSON.parse(line));
  // Alternating from the largest down gives two sets of similar size, without looking at their content.
  const pullRequests = groupByPullRequest(pairs).sort((a, b) => b.length - a.length);
  const tuning = pullRequests.filter((_, index) => index % 2 === 0).flat();
  const heldOut = pullRequests.filter((_, index) => index % 2 === 1).flat();

  /** @type {Record<string, ReturnType<typeof score>>} */
  const rows = {};
  for (const [name, part] of Object.entries({ tuning, 'held out': heldOut, all: pairs })) {
    rows[`${name}: word overlap`] = score(part, wordsOverlap);
    rows[`${name}: Sidecar`] = score(part, isSameWording);
  }
  console.table(rows);
  if (!(score(heldOut, isSameWording).f1 > score(heldOut, wordsOverlap).f1))
    throw new Error('Word overlap does as well on the held-out pairs.');
}

/**
 * The file names no pull requests, but no pair spans two, so pairs that share a finding belong together.
 * @param {Pair[]} pairs
 */
function groupByPullRequest(pairs) {
  /** @type {Pair[][]} */
  let groups = [];
  for (const pair of pairs) {
    const texts = [pair.a, pair.b];
    const linked = groups.filter((group) => group.some(({ a, b }) => texts.includes(a) || texts.includes(b)));
    groups = [...groups.filter((group) => !linked.includes(group)), [...linked.flat(), pair]];
  }
  return groups;
}

/**
 * @param {Pair[]} pairs
 * @param {(a: string, b: string) => boolean} isSame
 */
function score(pairs, isSame) {
  const merged = pairs.filter(({ a, b }) => isSame(a, b));
  const right = merged.filter(({ same }) => same).length;
  const labelled = pairs.filter(({ same }) => same).length;
  /** @param {number} share */
  const round = (share) => Number(share.toFixed(3));
  return {
    pairs: pairs.length,
    precision: round(right / merged.length),
    recall: round(right / labelled),
    f1: round((2 * right) / (merged.length + labelled)),
  };
}

/**
 * @param {string} a
 * @param {string} b
 */
function wordsOverlap(a, b) {
  /** @param {string} text */
  const wordsOf = (text) => new Set(text.toLowerCase().match(/[a-z_]\w{3,}/g));
  const [ours, theirs] = [wordsOf(a), wordsOf(b)];
  const shared = [...ours].filter((word) => theirs.has(word)).length;
  return shared / (ours.size + theirs.size - shared) >= OVERLAP_THRESHOLD;
}
