import * as z from 'zod';
import { statePath } from '../../base/config/paths.ts';
import { readRecord, writeRecord } from '../../base/files/records.ts';
import { contentId } from '../../base/text/hash.ts';
import type { Model } from '../../models/core/model.ts';
import { allFailed, resultIdOf, type ToolCall } from '../../models/tools/calls.ts';
import type { ToolScope } from '../../models/tools/define.ts';
import { readOnlyTools } from '../../models/tools/index.ts';

// A cache of complete, valid answers, keyed by the content of the request, so that the same request is paid for once.

const callSchema = z.object({
  tool: z.string(),
  input: z.unknown().optional(),
  resultId: z.string().optional(),
  failed: z.boolean(),
});
/** Older records have no `calls`, so nothing is known about what their model read. */
const storedSchema = z.object({
  version: z.literal(1),
  answer: z.string(),
  calls: z.array(callSchema).optional(),
  storedAt: z.number().optional(),
});

export interface StoredAnswer {
  answer: string;
  calls: ToolCall[];
  storedAt: number;
}

/** The stored answer to a request, if each of its tool calls still returns what the model saw. */
export async function storedAnswer(cacheKey: string[], scope: ToolScope): Promise<StoredAnswer | undefined> {
  const { answer, calls, storedAt = 0 } = readRecord(fileFor(cacheKey), storedSchema) ?? {};
  if (answer === undefined || calls === undefined) return undefined;
  const tools = readOnlyTools(scope.root, undefined, scope.version);
  for (const { tool, input, resultId } of calls) {
    // Only our own tools are run again: an extension's may have effects.
    const execute = tools[tool]?.execute;
    if (!execute) return undefined;
    if (resultId === undefined) continue;
    const result: unknown = await execute(input, { toolCallId: 'replay', messages: [] });
    if (typeof result !== 'string' || resultIdOf(result) !== resultId) return undefined;
  }
  return { answer, calls, storedAt };
}

/**
 * Replaces the answer to a request. It can be reused only if it is known what the model read, which an agent CLI does
 * not show, and if the model could read at all.
 */
export function storeAnswer(
  cacheKey: string[],
  model: Model,
  { answer, calls }: Omit<StoredAnswer, 'storedAt'>,
): void {
  const isReusable = model.kind === 'api' && !allFailed(calls);
  const record = { version: 1, answer, ...(isReusable && { calls }), storedAt: Date.now() };
  writeRecord(fileFor(cacheKey), record);
}

/** Undefined if none of these came from the store. */
export function oldestStoredAt(answers: { storedAt?: number }[]): number | undefined {
  const times = answers.flatMap(({ storedAt }) => storedAt ?? []);
  return times.length > 0 ? Math.min(...times) : undefined;
}

function fileFor(cacheKey: string[]): string {
  return statePath('answers', `${contentId(cacheKey, 32)}.json`);
}
