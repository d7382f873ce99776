import { UsageError } from '../base/errors.ts';
import type { ReviewTarget } from './target-schema.ts';

export interface TargetOptions {
  kind?: string;
  staged?: boolean;
  base?: string;
  commit?: string;
  command?: string;
  plan?: string;
  paths?: string[];
}

/** The one target that the options name; the working tree when they name none. */
export function chooseTarget({
  kind = '',
  staged,
  base,
  commit,
  command,
  plan,
  paths = [],
}: TargetOptions): ReviewTarget {
  for (const [name, values] of Object.entries({ base, commit, command, plan, paths })) {
    if ([values].flat().some((value) => value?.trim() === ''))
      throw new UsageError(`An empty value was given for ${name}. Fill it in, or leave it out.`);
  }
  const isDocument = /^(artifact|plan)$/i.test(kind);
  const targets: (ReviewTarget | false)[] = [
    staged === true && { kind: 'staged' },
    base !== undefined && { kind: 'base', ref: base, paths },
    commit !== undefined && { kind: 'commit', ref: commit },
    command !== undefined && { kind: 'command', command },
    plan !== undefined && { kind: 'plan', text: plan },
    base === undefined && paths.length > 0 && { kind: isDocument ? 'documents' : 'working-tree', paths },
  ];
  const [target, another] = targets.filter((chosen) => chosen !== false);
  if (another)
    throw new UsageError(
      'A review has one target. Give only one of: staged, base, commit, command, plan, paths.',
    );
  if (!target && isDocument)
    throw new UsageError(`A review of kind ${kind} needs a document. Give its path.`);
  return target ?? { kind: 'working-tree' };
}
