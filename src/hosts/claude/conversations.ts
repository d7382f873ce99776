import * as z from 'zod';
import type { CallSite, FoundConversation } from '../kit/events.ts';
import { conversationOf, findTranscript } from './find-transcript.ts';
import { readTranscript } from './transcript.ts';

export function identifyCaller(meta: Record<string, unknown>): CallSite {
  return {
    sessionId: process.env.CLAUDE_CODE_SESSION_ID,
    toolUseId: z.string().safeParse(meta['claudecode/toolUseId']).data,
  };
}

export async function findConversation(
  caller: CallSite,
  project: string,
): Promise<FoundConversation | undefined> {
  const file = await findTranscript({ ...caller, project });
  return file === undefined ? undefined : { ...conversationOf(file), entries: readTranscript(file) };
}
