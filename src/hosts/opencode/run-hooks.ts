import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { text } from 'node:stream/consumers';
import * as z from 'zod';
import { parseJson } from '../../base/files/records.ts';
import type { Conversation, Reply } from '../kit/events.ts';
import { SHELL } from '../kit/launch.ts';
import type { Hook } from './loader.ts';
import type { Payload } from './payloads.ts';

/** The exit code with which hooks/stop-background.sh says that its stderr is a message for the agent. */
const EXIT_WAKE = 2;

const replySchema = z.object({
  agent: z.object({ effect: z.enum(['deny', 'confirm', 'inform']), text: z.string() }).optional(),
  user: z.string().optional(),
});

export async function runHook(
  hook: Hook,
  { sessionId, agentId }: Conversation,
  payload: Payload,
): Promise<Reply> {
  const child = spawn(SHELL, ['-c', hook.command], { windowsHide: true });
  // An idle hook exits without reading its input, which would raise EPIPE here.
  child.stdin.on('error', () => undefined);
  child.stdin.end(JSON.stringify({ session_id: sessionId, agent_id: agentId, ...payload }));
  try {
    const signal = AbortSignal.timeout(hook.timeout * 1000);
    const [stdout, stderr] = await Promise.all([
      text(child.stdout),
      text(child.stderr),
      once(child, 'close', { signal }),
    ]);
    return child.exitCode === EXIT_WAKE && hook.asyncRewake
      ? { agent: { effect: 'inform', text: stderr.trim() } }
      : parseReply(stdout);
  } finally {
    child.kill();
  }
}

export function parseReply(stdout: string): Reply {
  return replySchema.safeParse(parseJson(stdout)).data ?? {};
}
