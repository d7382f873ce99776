import { paragraphs } from '../../base/text/template.ts';
import type { Effect, HookEvent, HostHooks, Reply } from '../../hosts/kit/events.ts';
import { leaveNote } from '../session/marks.ts';

const STRONGEST_FIRST: Effect[] = ['deny', 'confirm', 'inform'];

/** One reply with the strongest effect of these, and all of their text. */
export function combineReplies(...given: (Reply | undefined)[]): Reply | undefined {
  const replies = given.filter((reply) => reply !== undefined);
  if (replies.length <= 1) return replies[0];
  const forAgent = STRONGEST_FIRST.flatMap((effect) =>
    replies.flatMap(({ agent }) => (agent?.effect === effect ? agent : [])),
  );
  const [strongest] = forAgent;
  return {
    skill: replies.find(({ skill }) => skill)?.skill,
    agent: strongest && { effect: strongest.effect, text: paragraphs(...forAgent.map(({ text }) => text)) },
    user: replies.flatMap(({ user }) => user ?? []).join('\n') || undefined,
  };
}

export function tellUser(...lines: (string | undefined)[]): Reply | undefined {
  const user = lines.filter(Boolean).join('\n');
  return user ? { user } : undefined;
}

/** The host's output for a reply. What it cannot take at this event goes with the next tool result. */
export function deliver(reply: Reply, event: HookEvent, host: HostHooks): object | undefined {
  const text = host.undelivered?.(reply, event);
  const isLost = text ? !leaveNote(event, text) : false;
  return (isLost ? host.formatLastResort?.(reply, event) : undefined) ?? host.formatReply(reply, event);
}
