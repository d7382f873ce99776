import fs from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { linesBackward, readSpan } from '../../base/files/lines.ts';
import { MINUTE_MS } from '../../base/text/duration.ts';
import type { Conversation } from '../kit/events.ts';
import { ifReadable } from '../kit/readable.ts';
import { claudeDir } from './paths.ts';
import { readRows } from './transcript/rows.ts';

export interface Caller {
  sessionId?: string;
  /** The id of the tool call that asked for the conversation. */
  toolUseId?: string;
  project: string;
}

// The host flushes its transcript about ten times a second, so a call may arrive before its row, or its file.
const WAIT_MS = 2000;
const POLL_MS = 25;
const RECENT_MS = 15 * MINUTE_MS;
const TAIL_BYTES = 4 * 1024 * 1024;
const SESSION_ID = /^[\w-]{1,128}$/;

/**
 * The transcript of the calling conversation. Undefined if unsure: a guess could send another conversation to a model.
 * The tool call's id is tried first, because an MCP server keeps its first session id after `/clear` and for subagents.
 */
export async function findTranscript({ sessionId, toolUseId, project }: Caller): Promise<string | undefined> {
  const name = sessionId && SESSION_ID.test(sessionId) ? `${sessionId}.jsonl` : undefined;
  const bySession = () => (name ? findByName(name, project) : undefined);
  if (toolUseId) return (await waitFor(() => findByCall(toolUseId, project))) ?? bySession();
  return name ? waitFor(bySession) : undefined;
}

/** A subagent's transcript is `<session>/subagents/agent-<id>.jsonl`. */
export function conversationOf(transcript: string): Conversation {
  const name = path.basename(transcript, '.jsonl');
  const folders = path.dirname(transcript).split(path.sep);
  const sessionId = folders[folders.lastIndexOf('subagents') - 1];
  return sessionId && name.startsWith('agent-')
    ? { sessionId, agentId: name.slice('agent-'.length) }
    : { sessionId: name };
}

async function waitFor(find: () => string | undefined): Promise<string | undefined> {
  const deadline = Date.now() + WAIT_MS;
  for (;;) {
    const file = find();
    if (file || Date.now() >= deadline) return file;
    await sleep(POLL_MS);
  }
}

function findByName(name: string, project: string): string | undefined {
  return projectFolders(project)
    .map((folder) => path.join(folder, name))
    .find((file) => fs.existsSync(file));
}

function findByCall(toolUseId: string, project: string): string | undefined {
  for (const folder of projectFolders(project)) {
    const file = transcriptsUnder(folder).find((candidate) =>
      ifReadable(() => hasRecentCall(candidate, toolUseId)),
    );
    if (file) return file;
  }
  return undefined;
}

/**
 * All transcript folders, this project's first.
 * A transcript is stored under the folder where its conversation started.
 */
function projectFolders(project: string): string[] {
  const root = path.join(claudeDir(), 'projects');
  const own = project.replace(/[^a-zA-Z0-9]/g, '-');
  const all = ifReadable(() => fs.readdirSync(root)) ?? [];
  return [...new Set([own, ...all])].map((name) => path.join(root, name));
}

/** Subagents' transcripts are in folders below. */
function transcriptsUnder(folder: string): string[] {
  const children = ifReadable(() => fs.readdirSync(folder, { withFileTypes: true })) ?? [];
  return children.flatMap((child) => {
    const file = path.join(folder, child.name);
    if (child.isDirectory()) return transcriptsUnder(file);
    return child.isFile() && file.endsWith('.jsonl') ? file : [];
  });
}

function hasRecentCall(file: string, toolUseId: string): boolean {
  const { mtimeMs, size } = fs.statSync(file);
  if (Date.now() - mtimeMs > RECENT_MS) return false;
  const fd = fs.openSync(file, 'r');
  try {
    const tail = { start: Math.max(0, size - TAIL_BYTES), end: size };
    // Most files never mention the id and need no parsing; one that does may only be quoting it.
    if (!readSpan(fd, tail).includes(toolUseId)) return false;
    for (const line of linesBackward(fd)) {
      if (line.end < tail.start) break;
      const blocks = readRows(fd, line).flatMap((row) => row.message?.content ?? []);
      if (blocks.some((block) => block.type === 'tool_use' && block.id === toolUseId)) return true;
    }
    return false;
  } finally {
    fs.closeSync(fd);
  }
}
