import path from 'node:path';
import type { Config } from '../../base/config/schema.ts';
import type { HistoryEvent } from '../../hosts/kit/history.ts';
import type { ToolUse } from '../../hosts/kit/tool-use.ts';
import { addedText } from '../../repo/git/change.ts';
import { findPublications } from '../../repo/shell/publications.ts';
import { isRisky } from '../../review/material/risk.ts';
import type { Activity } from '../activity/activity.ts';
import { digest } from '../digest/digest.ts';
import type { Reach } from '../triggers/pacing.ts';
import { describePublications, filesWorthScanning, reachOf } from '../triggers/security.ts';
import { type Fired, replay } from './triggers.ts';

const TEMPORARY = /^(\/private)?\/(tmp|var\/folders)\//;

export interface ScannableEdit {
  lines: number;
  isRisky: boolean;
}

/** What the pacing needs of an event, so that many conversations fit in memory. */
export type Moment = { time: number } & (
  | { type: 'work'; activities: Activity[]; edits: ScannableEdit[] }
  | { type: 'publish'; reach: Reach; fired: Fired }
  | { type: 'stop' }
);

export interface PastConversation {
  userTurns: number;
  moments: Moment[];
  /** The offers that no pacing holds back. */
  unpaced: Fired[];
}

export async function readConversation(
  history: AsyncIterable<HistoryEvent>,
  config: Config,
): Promise<PastConversation> {
  const moments: Moment[] = [];
  let [userTurns, time] = [0, 1];
  async function* noting(): AsyncIterable<HistoryEvent> {
    for await (const event of history) {
      if (event.type === 'user-turn') userTurns++;
      const call =
        event.type === 'tool-use' ? event.use : event.type === 'before-command' ? event : undefined;
      // Transcripts may lack or repeat times.
      time = Math.max(time + 1, call?.time ?? 0);
      moments.push(...momentsOf(event, time));
      yield event;
    }
  }
  const fired = await replay(noting(), config);
  const unpaced = fired.filter(({ skill }) => skill !== 'security' && skill !== 'review');
  return { userTurns, moments, unpaced };
}

function momentsOf(event: HistoryEvent, time: number): Moment[] {
  if (event.type === 'stop' && !event.agentId) return [{ type: 'stop', time }];
  if (event.type === 'tool-use') {
    const activities = digest({ ...event.use, time }).filter(
      (activity) => !isScratchEdit(activity, event.use),
    );
    return [{ type: 'work', time, activities, edits: editsWorthScanning(event.use, activities) }];
  }
  if (event.type !== 'before-command') return [];
  const publications = findPublications(event.command, event.cwd);
  const evidence = `about to run ${describePublications(publications)}`;
  const fired: Fired = { skill: 'security', toolUseId: event.id, evidence };
  return publications.length > 0 ? [{ type: 'publish', time, reach: reachOf(publications), fired }] : [];
}

/** The hooks leave out edits outside any repository. Without the disk, only the temporary folder tells of that. */
function isScratchEdit(activity: Activity, { cwd }: ToolUse): boolean {
  return activity.type === 'edit' && TEMPORARY.test(activity.file ?? '') && !TEMPORARY.test(cwd);
}

function editsWorthScanning(use: ToolUse, activities: Activity[]): ScannableEdit[] {
  if (use.type === 'missed-edit') return [];
  const text = use.type === 'edit' ? use.replacements.map(({ after }) => after).join('\n') : use.command;
  return activities.flatMap((activity) => {
    if (activity.type !== 'edit') return [];
    const files = [addedText(path.relative(use.cwd, activity.file ?? use.cwd), text || ' ')];
    return filesWorthScanning({ files }).map((file) => ({ lines: activity.lines, isRisky: isRisky(file) }));
  });
}
