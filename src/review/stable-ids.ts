import pMap from 'p-map';
import { contentId } from '../base/text/hash.ts';
import { placesOf } from './check.ts';
import { withoutWhitespace } from './evidence.ts';
import type { Finding } from './findings/report.ts';
import type { Memory } from './memory/memory.ts';
import { isSameBug } from './merge/index.ts';
import type { ScopeContext } from './tool-scope.ts';

/** A finding that was reported before keeps its id, even if its line has moved or a model rewords it. */
export async function withStableIds<T extends Finding>(
  findings: T[],
  memory: Memory,
  context: ScopeContext,
): Promise<T[]> {
  const known = await memory.known(findings.map(({ file }) => file));
  const open = new Set(memory.withoutDismissed(known));
  const taken = new Set(findings.map(({ id }) => id));
  const used = new Set(known.map(({ id }) => id));

  const earlierOf = async (finding: Finding) => {
    for (const other of known) {
      const isAlike = (other.id === finding.id || !taken.has(other.id)) && isSameBug(finding, other);
      if (isAlike && (open.has(other) || (await isOnSameCode(other, finding, context)))) return other;
    }
    return undefined;
  };
  const withId = async (finding: T) => {
    // The same code copied elsewhere in the file is a separate finding, so it needs its own id.
    const ownId = used.has(finding.id) ? contentId([finding.id, finding.line], 8) : finding.id;
    const id = (await earlierOf(finding))?.id ?? ownId;
    taken.add(id);
    used.add(id);
    return { ...finding, id };
  };
  return pMap(findings, withId, { concurrency: 1 });
}

/**
 * A dismissal is of a claim about certain code. It does not pass to a finding if that code has changed, or if the file
 * has it several times and the finding is on a copy with other neighbours.
 */
async function isOnSameCode(dismissed: Finding, { line }: Finding, context: ScopeContext): Promise<boolean> {
  if (!dismissed.frame) return true;
  const [first, nearest, last] = await placesOf(dismissed, [1, line, Number.MAX_SAFE_INTEGER], context);
  const textOf = (frame: Finding['frame'] = []) => withoutWhitespace(frame.map(({ text }) => text).join(''));
  if (!nearest) return false;
  return first?.line === last?.line || textOf(nearest.frame) === textOf(dismissed.frame);
}
