import { contentId } from '../../base/text/hash.ts';
import type { Message } from '../core/engine.ts';
import { ERROR_PREFIX } from './define.ts';

export interface ToolCall {
  tool: string;
  input?: unknown;
  /** A hash of the text that the tool returned. None if it returned no text, as when its input was invalid. */
  resultId?: string;
  failed: boolean;
}

/** The tool calls in a conversation with a model API. An agent CLI does not show its own. */
export function toolCallsIn(messages: Message[]): ToolCall[] {
  const inputs = new Map<string, unknown>();
  const calls: ToolCall[] = [];
  for (const { content } of messages) {
    for (const part of typeof content === 'string' ? [] : content) {
      if (part.type === 'tool-call') inputs.set(part.toolCallId, part.input);
      if (part.type !== 'tool-result') continue;
      const { output, toolName: tool, toolCallId } = part;
      const result =
        output.type === 'text'
          ? { resultId: resultIdOf(output.value), failed: output.value.startsWith(ERROR_PREFIX) }
          : { failed: output.type.startsWith('error') };
      calls.push({ tool, input: inputs.get(toolCallId), ...result });
    }
  }
  return calls;
}

export function resultIdOf(text: string): string {
  return contentId([text], 32);
}

/** One call that fails is often just a look for a file that does not exist. */
export function allFailed(calls: ToolCall[]): boolean {
  return calls.length > 1 && calls.every(({ failed }) => failed);
}
