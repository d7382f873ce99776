import type { Entry, Message, ToolCall, ToolResult } from './conversation.ts';

/** What is shown or left out as a whole: a message, or a tool call with its result. */
export type Step = Message | ToolStep;
export type ToolStep = ToolCall & { result?: ToolResult };

/**
 * Entries and steps are both newest first.
 * A result without its call is dropped: nothing tells whether it came from a secret file.
 */
export function* stepsOf(entries: Iterable<Entry>): Generator<Step, void> {
  const results = new Map<string, ToolResult>();
  for (const entry of entries) {
    if (entry.type === 'tool-result') {
      results.set(entry.callId, entry);
    } else if (entry.type === 'tool-call') {
      yield { ...entry, result: results.get(entry.id) };
      results.delete(entry.id);
    } else {
      yield entry;
    }
  }
}
