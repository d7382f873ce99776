import { conversationsOf, currentHost, hidesConversation } from '../../hosts/adapters.ts';
import type { Conversation } from '../../hosts/kit/events.ts';
import { renderContext } from '../../models/context/render.ts';
import type { ContextLimits } from '../store/job.ts';
import type { JobContext } from '../store/run.ts';

export interface CallerContext {
  /** The calling conversation, as text. */
  conversation: string;
  caller: Conversation;
}

/**
 * Reads the calling agent's conversation. If it is not found, the task runs without one rather than risk sending the
 * wrong one.
 */
export async function callerContext(
  { project, caller, warn }: JobContext,
  limits: ContextLimits | undefined,
): Promise<CallerContext> {
  const { host = currentHost(), sessionId = '' } = caller;
  const found = limits && (await (await conversationsOf(host))?.findConversation(caller, project));
  if (found) return { conversation: (await renderContext(found.entries, limits)).text, caller: found };
  if (limits && (sessionId || !hidesConversation(host)))
    warn(
      `The ${sessionId ? `conversation "${sessionId}"` : 'calling conversation'} was not found, so the model did not see it.`,
    );
  return { conversation: '', caller: { sessionId } };
}
