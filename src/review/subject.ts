import type { Config } from '../base/config/schema.ts';
import type { Change } from '../repo/git/change.ts';
import { readCommitMessages, readGuidelines } from './background.ts';
import type { Subject } from './briefing.ts';
import { prepareMaterial } from './material/index.ts';
import type { ReviewTarget } from './target-schema.ts';
import { gatherTarget } from './target.ts';

export interface SubjectRequest extends Pick<Subject, 'kind' | 'focus' | 'conversation'> {
  project: string;
  target: ReviewTarget;
  config: Config;
}

export async function gatherSubject({
  project,
  target,
  config,
  kind,
  focus,
  conversation,
}: SubjectRequest): Promise<{ change: Change; subject: Subject }> {
  const { change, inputs } = await gatherTarget(project, target, config);
  const { root } = change;
  const [material, guidelines, commitMessages] = await Promise.all([
    prepareMaterial(change),
    readGuidelines(root),
    readCommitMessages(change),
  ]);
  return {
    change,
    subject: {
      kind,
      root,
      commit: change.tip,
      material,
      focus,
      conversation,
      commitMessages,
      guidelines,
      inputs,
    },
  };
}

/** False when a model would have nothing to read, as in an empty change or one of images alone. */
export function needsModel({ material }: Subject): boolean {
  return material.sections.length > 0 || material.omissions.some(({ summary }) => summary);
}
