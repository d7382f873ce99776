import type { Model } from '../models/core/model.ts';
import type { ToolScope } from '../models/tools/define.ts';
import type { Subject } from './briefing.ts';
import type { ReviewTarget } from './target-schema.ts';

export interface ScopeContext {
  subject: Subject;
  target?: Pick<ReviewTarget, 'kind'>;
}

/** The version of the project that is under review, which is the one that tools and the check of claims read. */
export function scopeOf({ subject: { root, commit }, target }: ScopeContext): ToolScope {
  if (commit) return { root, version: { kind: 'commit', id: commit } };
  return target?.kind === 'staged' ? { root, version: { kind: 'staged' } } : { root };
}

/** An agent CLI has its own tools, which cannot be pointed at another version. */
export function workTreeWarning(model: Model, context: ScopeContext): string | undefined {
  const { version } = scopeOf(context);
  if (model.kind !== 'cli' || !version) return undefined;
  const reviewed = version.kind === 'commit' ? 'the reviewed commit' : 'the staged files';
  return `The tools of ${model.name} read the working tree, which may differ from ${reviewed}.`;
}
