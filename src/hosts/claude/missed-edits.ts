import fs from 'node:fs';
import path from 'node:path';
import type { HookEvent } from '../kit/events.ts';
import type { ToolUse } from '../kit/tool-use.ts';

// An Edit whose text does not match fires no hook, so only the transcript shows it. hooks/misses.sh looks there first,
// with the same words and limits.

const WORDS = 'tring to replace';
const TAIL_BYTES = 1_000_000;
const MIN_MISSES = 3;
const BLOCK_BYTES = 32 * 1024;

/** The misses at the end of the agent's transcript, unless a later edit to their file has applied. */
export async function missedEdits({ transcript, agentId }: HookEvent): Promise<ToolUse[]> {
  if (!transcript) return [];
  const file = agentId
    ? path.join(transcript.replace(/\.jsonl$/, ''), 'subagents', `agent-${agentId}.jsonl`)
    : transcript;
  const stats = fs.statSync(file, { throwIfNoEntry: false });
  const start = Math.max(0, (stats?.size ?? 0) - TAIL_BYTES);
  if (!stats?.isFile() || countWords(file, start) < MIN_MISSES) return [];

  const uses: ToolUse[] = [];
  for await (const event of (await import('./history.ts')).readPlainHistory(file, start))
    if (event.type === 'tool-use') uses.push(event.use);
  return uses.filter(
    (use, index) =>
      use.type === 'missed-edit' &&
      !uses.slice(index).some((later) => later.type === 'edit' && later.file === use.file),
  );
}

/** Every turn's end comes here, so this reuses one small buffer and parses nothing. */
function countWords(file: string, start: number): number {
  const descriptor = fs.openSync(file, 'r');
  const block = Buffer.allocUnsafe(BLOCK_BYTES);
  let found = 0;
  try {
    for (
      let position = start, length = BLOCK_BYTES;
      length === BLOCK_BYTES;
      position += length - WORDS.length + 1
    ) {
      length = fs.readSync(descriptor, block, 0, BLOCK_BYTES, position);
      for (let at = block.indexOf(WORDS); at >= 0 && at < length; at = block.indexOf(WORDS, at + 1)) found++;
    }
    return found;
  } finally {
    fs.closeSync(descriptor);
  }
}
