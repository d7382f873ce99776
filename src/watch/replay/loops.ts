import type { Prompt, ToolUse } from '../../hosts/kit/tool-use.ts';
import type { Activity } from '../activity/activity.ts';
import { digest } from '../digest/digest.ts';
import { MAX_ACTIVITIES } from '../session/session.ts';
import { findLoop, isNewLoop, type Loop, showsFault } from '../triggers/stuck.ts';

/** Keeps each agent's record as the hooks would, and looks for loops in it. */
export class LoopWatcher {
  private readonly agents = new Map<string | undefined, { activities: Activity[]; reportedUpTo?: number }>();

  constructor(private readonly options: Parameters<typeof findLoop>[1]) {}

  /** Of all agents, oldest first. */
  get activities(): Activity[] {
    return [...this.agents.values()].flatMap(({ activities }) => activities).sort((a, b) => a.time - b.time);
  }

  /** The loop that the agent is in, if this step shows a fault. `isNew`: a hook would point it out now. */
  add(use: ToolUse | Prompt, agentId: string | undefined): (Loop & { isNew: boolean }) | undefined {
    const agent = this.agents.get(agentId) ?? { activities: [] };
    this.agents.set(agentId, agent);
    const added = digest(use);
    agent.activities = [...agent.activities, ...added].slice(-MAX_ACTIVITIES);
    if (!added.some(showsFault)) return undefined;

    const seen =
      use.type === 'prompt'
        ? this.activities.filter((each) => each.type === 'edit' || agent.activities.includes(each))
        : agent.activities;
    const loop = findLoop(seen, this.options);
    if (!loop) return undefined;
    const isNew = isNewLoop(loop, agent.reportedUpTo);
    agent.reportedUpTo = loop.seenAt;
    return { ...loop, isNew };
  }
}
