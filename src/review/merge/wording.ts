import { type Terms, termsOf } from './terms.ts';

/** Near where precision and recall balance on the tuning pairs: see docs/merging.md. */
const SAME_FAULT = 0.33;

/** Whether two texts describe the same bug, judged by their wording alone. */
export function isSameWording(a: string, b: string): boolean {
  return likeness(termsOf(a), termsOf(b)) >= SAME_FAULT;
}

/**
 * Cosine similarity, from 0 (nothing shared) to 1. It does not penalise a short text that is compared with a long one.
 */
export function likeness(a: Terms, b: Terms): number {
  const shared = product(a, b);
  return shared === 0 ? 0 : shared / Math.sqrt(product(a, a) * product(b, b));
}

function product(a: Terms, b: Terms): number {
  return [...a].reduce((sum, [term, weight]) => sum + weight * (b.get(term) ?? 0), 0);
}
