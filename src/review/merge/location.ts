import type { Finding } from '../findings/report.ts';

const NEARBY_LINES = 5;
/** Shorter code, such as `return null;`, is too common to identify a location. */
const MIN_DISTINCTIVE_LENGTH = 12;

/** Whether both quote the same code, even if it has moved between their reviews. */
export function quoteSameCode(a: Finding, b: Finding): boolean {
  const [ours, theirs] = [a.evidence.split('\n'), b.evidence.split('\n')];
  if (linesBetween(a, b) === 0 && withoutWhitespace(a.evidence) === withoutWhitespace(b.evidence))
    return true;
  return shareCode(ours, theirs) && (areNearby(a, b) || !differInSurroundings(a, b));
}

export function areNearby(a: Finding, b: Finding): boolean {
  return linesBetween(a, b) <= NEARBY_LINES;
}

function linesBetween(a: Finding, b: Finding): number {
  return Math.max(0, a.line - lastLine(b), b.line - lastLine(a));
}

function lastLine({ line, evidence }: Finding): number {
  return line + evidence.trim().split('\n').length - 1;
}

/** Tells moved code from a copy: moved code keeps its neighbouring lines, and a copy has different ones. */
function differInSurroundings(a: Finding, b: Finding): boolean {
  const [ours, theirs] = [surroundings(a), surroundings(b)];
  return ours.length > 0 && theirs.length > 0 && !shareCode(ours, theirs);
}

function surroundings({ frame = [] }: Finding): string[] {
  return frame
    .filter(({ marked, text }) => !marked && isDistinctive(withoutWhitespace(text)))
    .map(({ text }) => text);
}

function shareCode(a: string[], b: string[]): boolean {
  const quotesFrom = (lines: string[], source: string[]) => {
    const code = withoutWhitespace(source.join(''));
    return lines.map(withoutWhitespace).some((line) => isDistinctive(line) && code.includes(line));
  };
  return quotesFrom(a, b) || quotesFrom(b, a);
}

function isDistinctive(code: string): boolean {
  return code.length >= MIN_DISTINCTIVE_LENGTH;
}

function withoutWhitespace(code: string): string {
  return code.replace(/\s+/g, '');
}
