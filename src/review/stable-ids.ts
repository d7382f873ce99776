import { contentId } from '../base/text/hash.ts';
import type { Finding } from './findings/report.ts';
import { isSameBug } from './merge/index.ts';

/** A finding that was reported before keeps its id, even if its line has moved or a model rewords it. */
export function withStableIds(findings: Finding[], known: Finding[]): Finding[] {
  const taken = new Set(findings.map(({ id }) => id));
  return findings.map((finding, index) => {
    const earlier = known.find(
      (other) => (other.id === finding.id || !taken.has(other.id)) && isSameBug(finding, other),
    );
    if (earlier) taken.add(earlier.id);
    // The same code copied elsewhere in the file is a separate finding, so it needs its own id.
    const isCopy = !earlier && [...known, ...findings.slice(0, index)].some(({ id }) => id === finding.id);
    return {
      ...finding,
      id: earlier?.id ?? (isCopy ? contentId([finding.id, finding.line], 8) : finding.id),
    };
  });
}
