import { distance } from 'fastest-levenshtein';

export const MAX_SUGGESTIONS = 3;
/** The share of a name's letters that may differ. */
const MAX_DIFFERENCE = 0.45;

/** The candidates that look most like `wanted`, best first. A candidate's prefixes, such as `openai/`, may be left out. */
export function similarNames(wanted: string, candidates: string[]): string[] {
  return [...new Set(candidates)]
    .map((name) => ({ name, difference: differenceOf(wanted.toLowerCase(), name.toLowerCase()) }))
    .filter(({ difference }) => difference <= MAX_DIFFERENCE)
    .sort((a, b) => a.difference - b.difference || a.name.length - b.name.length)
    .slice(0, MAX_SUGGESTIONS)
    .map(({ name }) => name);
}

/** " Did you mean a or b?", with its leading space. Empty without names. */
export function didYouMean(names: string[]): string {
  if (names.length === 0) return '';
  return ` Did you mean ${new Intl.ListFormat('en-GB', { type: 'disjunction' }).format(names)}?`;
}

function differenceOf(wanted: string, name: string): number {
  const tails = name.split('/').map((_, index, parts) => parts.slice(index).join('/'));
  const shares = tails.map((tail) => distance(wanted, tail) / Math.max(wanted.length, tail.length));
  // However much longer it is, a name that holds the wanted one is worth showing.
  return Math.min(...shares, name.includes(wanted) ? MAX_DIFFERENCE : 1);
}
