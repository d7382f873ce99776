import { createReadStream, createWriteStream } from 'node:fs';
import fs from 'node:fs/promises';
import os from 'node:os';
import path from 'node:path';
import { pipeline } from 'node:stream/promises';
import { createGunzip } from 'node:zlib';
import { messageOf, UsageError } from '../../base/errors.ts';
import { linesBackward, type Span } from '../../base/files/lines.ts';
import type { Entry, ToolCall } from '../../models/context/conversation.ts';
import type { HistoryEvent } from '../kit/history.ts';
import { asBash, isShellTool } from './shell-tools.ts';
import { toToolUse } from './tool-uses.ts';
import { entriesOf } from './transcript/entries.ts';
import { readRows, type Row } from './transcript/rows.ts';

/** Commands that the host answers itself, without a hook. */
const BUILT_IN_COMMAND = /^\/(clear|compact|context|copy|cost|exit|mcp|model|resume|status|usage)\b/;

/**
 * A transcript as the hooks saw it: oldest first, with abandoned branches and what came before a compaction.
 * Keeps one line in memory at a time, plus the offsets of the others.
 */
export function readHistory(file: string): AsyncIterable<HistoryEvent> {
  return file.endsWith('.gz') ? readPackedHistory(file) : readPlainHistory(file);
}

/** Leaves out the lines that end before the byte `start`. */
export async function* readPlainHistory(file: string, start = 0): AsyncIterable<HistoryEvent> {
  const handle = await fs.open(file);
  try {
    const history = new History();
    const lines: Span[] = [];
    for (const line of linesBackward(handle.fd)) {
      if (line.end < start) break;
      lines.push(line);
    }
    for (const line of lines.reverse()) {
      for (const row of readRows(handle.fd, line)) yield* history.add(row);
    }
    yield* history.end();
  } finally {
    await handle.close();
  }
}

async function* readPackedHistory(file: string): AsyncIterable<HistoryEvent> {
  const dir = await fs.mkdtemp(path.join(os.tmpdir(), 'sidecar-replay-'));
  const unpacked = path.join(dir, 'transcript.jsonl');
  try {
    await pipeline(createReadStream(file), createGunzip(), createWriteStream(unpacked)).catch(
      (error: unknown) => {
        throw new UsageError(
          `${file} could not be unpacked: ${messageOf(error)}. Give a gzipped or a plain transcript.`,
        );
      },
    );
    yield* readPlainHistory(unpacked);
  } finally {
    await fs.rm(dir, { recursive: true, force: true });
  }
}

class History {
  /** A resumed or compacted conversation repeats rows, and sometimes calls under new row ids. */
  private readonly seenRows = new Set<string>();
  private readonly seenCalls = new Set<string>();
  private readonly pending = new Map<string, { call: ToolCall; cwd: string }>();
  /**
   * The agents whose last entry was a reply.
   * Transcripts do not mark a stop, so a reply with no call after it counts as one.
   */
  private readonly replied = new Set<string | undefined>();
  private isPromptWaiting = false;
  private prompts = 0;

  *add(row: Row): Generator<HistoryEvent> {
    if (this.seenRows.has(row.uuid)) return;
    this.seenRows.add(row.uuid);
    const agentId = row.isSidechain ? (row.agentId ?? 'sidechain') : undefined;
    for (const entry of entriesOf(row)) {
      if (entry.type === 'assistant') this.replied.add(agentId);
      else if (this.replied.delete(agentId) && startsTurn(entry)) yield { type: 'stop', agentId };
      if (!agentId && this.answersPrompt(entry, row)) yield { type: 'user-turn' };
      if (!agentId && entry.type === 'user' && !BUILT_IN_COMMAND.test(entry.text)) {
        const prompt = { id: row.uuid, time: entry.time ?? 0, number: ++this.prompts, text: entry.text };
        yield { type: 'prompt', prompt: { type: 'prompt', ...prompt } };
      }
      const event = this.toolEventOf(entry, row);
      if (event) yield { ...event, agentId };
    }
  }

  end(): HistoryEvent[] {
    return [...this.replied].map((agentId) => ({ type: 'stop', agentId }));
  }

  /** A command such as `/model` is typed too, but starts no turn. */
  private answersPrompt(entry: Entry, row: Row): boolean {
    const wasWaiting = this.isPromptWaiting;
    const isAgents = row.type === 'assistant';
    if (isAgents || entry.type === 'user') this.isPromptWaiting = !isAgents;
    return isAgents && wasWaiting;
  }

  private toolEventOf(entry: Entry, row: Row): HistoryEvent | undefined {
    if (entry.type === 'tool-call' && !this.seenCalls.has(entry.id)) {
      const { id, name, command } = entry;
      const cwd = row.cwd ?? '/';
      this.seenCalls.add(id);
      this.pending.set(id, { call: entry, cwd });
      return isShellTool(name) && command
        ? { type: 'before-command', id, ...asBash(name, command), cwd, time: entry.time ?? 0 }
        : undefined;
    }
    if (entry.type !== 'tool-result') return undefined;

    const started = this.pending.get(entry.callId);
    if (!started) return undefined;
    this.pending.delete(entry.callId);
    const use = toToolUse({
      ...started.call,
      cwd: started.cwd,
      time: entry.time ?? 0,
      output: entry.text,
      failed: entry.failed,
      interrupted: row.toolUseResult?.interrupted ?? false,
    });
    return use && { type: 'tool-use', use };
  }
}

/** An interrupt ends a turn too, but runs no Stop hook. */
function startsTurn(entry: Entry): boolean {
  return entry.type === 'user' || (entry.type === 'notice' && !entry.text.startsWith('[Request interrupted'));
}
