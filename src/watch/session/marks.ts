import fs from 'node:fs';
import path from 'node:path';
import { statePath } from '../../base/config/paths.ts';
import { hasCode } from '../../base/errors.ts';
import { contentId } from '../../base/text/hash.ts';
import type { Conversation } from '../../hosts/kit/events.ts';

// Plain files in a conversation's folder. They need no lock, and the hook scripts can read them.

/** As in hooks/common.sh. An id becomes a folder name, so nothing else may pass. */
export const SAFE_ID = /^[\w-]+$/;

/** Undefined for an id that cannot be a folder name. */
export function conversationDir({ sessionId }: Conversation): string | undefined {
  return SAFE_ID.test(sessionId) ? statePath('sessions', sessionId) : undefined;
}

/** Whether this is the first time in the conversation. `unknown` when the state folder cannot remember it. */
export function markOnce(conversation: Conversation, what: string[]): 'first' | 'again' | 'unknown' {
  const dir = conversationDir(conversation);
  if (!dir) return 'unknown';
  const file = path.join(dir, `once-${contentId(what)}`);
  try {
    fs.mkdirSync(dir, { recursive: true, mode: 0o700 });
    fs.writeFileSync(file, '', { flag: 'wx', mode: 0o600 });
    return 'first';
  } catch {
    return fs.existsSync(file) ? 'again' : 'unknown';
  }
}

/** Keeps text for the agent until the next tool result, which hooks/post-tool-use.sh then passes to Node. */
export function leaveNote(conversation: Conversation, text: string): boolean {
  const dir = conversationDir(conversation);
  if (!dir) return false;
  try {
    fs.mkdirSync(dir, { recursive: true, mode: 0o700 });
    fs.appendFileSync(path.join(dir, 'note'), `${text}\n`, { mode: 0o600 });
    return true;
  } catch {
    return false;
  }
}

export function takeNote(conversation: Conversation): string | undefined {
  const dir = conversationDir(conversation);
  if (!dir) return undefined;
  try {
    const text = fs.readFileSync(path.join(dir, 'note'), 'utf8');
    fs.rmSync(path.join(dir, 'note'));
    return text.trim();
  } catch (error) {
    if (hasCode(error, 'ENOENT', 'ENOTDIR')) return undefined;
    throw error;
  }
}
