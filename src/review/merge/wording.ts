import { type Terms, termsOf } from './terms.ts';

/** Near where precision and recall balance on the tuning pairs: see docs/review-quality.md. */
const MIN_SIMILARITY = 0.33;

/** Whether two texts describe the same bug, judged by their wording alone. */
export function isSameWording(a: string, b: string): boolean {
  return similarity(termsOf(a), termsOf(b)) >= MIN_SIMILARITY;
}

/**
 * Cosine similarity, from 0 (nothing shared) to 1. It does not penalise a short text that is compared with a long one.
 */
export function similarity(a: Terms, b: Terms): number {
  const shared = dotProduct(a, b);
  return shared === 0 ? 0 : shared / Math.sqrt(dotProduct(a, a) * dotProduct(b, b));
}

function dotProduct(a: Terms, b: Terms): number {
  return [...a].reduce((sum, [term, weight]) => sum + weight * (b.get(term) ?? 0), 0);
}
