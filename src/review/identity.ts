import { contentId } from '../base/text/hash.ts';
import type { Finding } from './findings/report.ts';
import { isSameFault } from './merge/index.ts';

/** A fault that was reported before keeps its id, though its line has moved or a model words it otherwise. */
export function withStableIds(findings: Finding[], known: Finding[]): Finding[] {
  const taken = new Set(findings.map(({ id }) => id));
  return findings.map((finding, index) => {
    const earlier = known.find(
      (other) => (other.id === finding.id || !taken.has(other.id)) && isSameFault(finding, other),
    );
    if (earlier) taken.add(earlier.id);
    // A copy of the same code elsewhere in the file is a fault of its own, though it is worded alike.
    const isCopy = !earlier && [...known, ...findings.slice(0, index)].some(({ id }) => id === finding.id);
    return {
      ...finding,
      id: earlier?.id ?? (isCopy ? contentId([finding.id, finding.line], 8) : finding.id),
    };
  });
}
