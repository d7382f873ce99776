import * as z from 'zod';
import type { CallSite, FoundConversation } from '../kit/events.ts';
import { readSnapshot } from './snapshot.ts';

/** OpenCode tells a server nothing about the caller, so our plugin adds this to each call. */
export const SESSION_KEY = 'opencode/sessionId';

export function identifyCaller(meta: Record<string, unknown>): CallSite {
  return { sessionId: z.string().safeParse(meta[SESSION_KEY]).data };
}

export function findConversation({ sessionId }: CallSite): Promise<FoundConversation | undefined> {
  return Promise.resolve(sessionId === undefined ? undefined : readSnapshot(sessionId));
}
