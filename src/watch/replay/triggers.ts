import path from 'node:path';
import type { AutoSkill } from '../../base/config/auto-skills.ts';
import type { Config } from '../../base/config/schema.ts';
import type { HistoryEvent } from '../../hosts/kit/history.ts';
import type { Prompt, ToolUse } from '../../hosts/kit/tool-use.ts';
import { redactDeep } from '../../repo/secrets/redact.ts';
import { findPublications } from '../../repo/shell/publications.ts';
import { checkpointKind, DEFAULT_OUTPUT_DIRS, KIND_LABELS } from '../../review/bmad/kinds.ts';
import { applyEdit, isRewrite, isSubstantial } from '../triggers/bmad.ts';
import { codeEdits, findFinishedWork } from '../triggers/finished.ts';
import { describePublications } from '../triggers/security.ts';
import { LoopWatcher } from './loops.ts';

export interface Fired {
  skill: AutoSkill;
  toolUseId: string;
  evidence: string;
}

/** What the events alone would set off: switches, cool-downs and the repository are not consulted. */
export async function replay(history: AsyncIterable<HistoryEvent>, { autoSkills }: Config): Promise<Fired[]> {
  const conversation = new Replay(autoSkills);
  const fired: Fired[] = [];
  for await (const event of history) fired.push(...conversation.next(event));
  return redactDeep(fired);
}

class Replay {
  private readonly thresholds: Config['autoSkills'];
  private readonly watcher: LoopWatcher;
  private readonly documents = new Map<string, { announced: string[]; current: string[] }>();
  /** Used in place of the time, which transcripts may lack or repeat. */
  private position = 0;
  private settledAt = 0;

  constructor(thresholds: Config['autoSkills']) {
    this.thresholds = thresholds;
    this.watcher = new LoopWatcher(thresholds.unblock);
  }

  next(event: HistoryEvent): Fired[] {
    switch (event.type) {
      case 'before-command': {
        const publications = findPublications(event.command, event.cwd);
        const evidence = `about to run ${describePublications(publications)}`;
        return publications.length > 0 ? [{ skill: 'security', toolUseId: event.id, evidence }] : [];
      }
      case 'tool-use':
        return [
          ...this.loop({ ...event.use, time: ++this.position }, event.agentId),
          ...this.document(event.use),
        ];
      case 'prompt':
        return this.loop({ ...event.prompt, time: ++this.position }, undefined);
      case 'user-turn':
        return [];
      case 'stop':
        return event.agentId ? [] : this.finished();
    }
  }

  private loop(use: ToolUse | Prompt, agentId: string | undefined): Fired[] {
    const loop = this.watcher.add(use, agentId);
    return loop?.isNew ? [{ skill: 'unblock', toolUseId: loop.toolUseId, evidence: loop.evidence }] : [];
  }

  private finished(): Fired[] {
    const work = findFinishedWork(codeEdits(this.watcher.activities, this.settledAt), this.thresholds.review);
    if (!work) return [];
    this.settledAt = this.position;
    return [{ skill: 'review', toolUseId: work.toolUseId, evidence: work.evidence }];
  }

  /** A replay cannot look for a BMAD install, so only folders with "bmad" in their name count; `docs/` does not. */
  private document(use: ToolUse): Fired[] {
    if (use.type !== 'edit') return [];
    const { artifactDir = [] } = this.thresholds.bmadMethodCheck;
    const kind = checkpointKind(
      use.file,
      DEFAULT_OUTPUT_DIRS.filter((dir) => dir.includes('bmad')).concat(artifactDir),
    );
    if (!kind) return [];

    const { announced = [], current = [] } = this.documents.get(use.file) ?? {};
    const after = applyEdit(current, use);
    const isNew = isSubstantial({ before: announced, after, rewritten: isRewrite(use) });
    this.documents.set(use.file, { announced: isNew ? after : announced, current: after });
    const evidence = `wrote the ${KIND_LABELS[kind]} ${path.basename(use.file)}`;
    return isNew ? [{ skill: 'bmadMethodCheck', toolUseId: use.id, evidence }] : [];
  }
}
