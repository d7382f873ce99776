import * as z from 'zod';
import type { Entry } from '../../models/context/conversation.ts';
import type { ChatMessage, Part } from './chat-log.ts';

/** What Gemini CLI and hooks add to the user's turns. */
const INJECTED = /<(session_context|hook_context)>[\s\S]*?<\/\1>/g;
/** Files attached with `@` follow this line. They are dropped, because we cannot tell which of them are secret. */
const ATTACHMENTS = '--- Content from referenced files ---';

const optionalText = z.string().optional().catch(undefined);
const targetSchema = z.object({ file_path: optionalText, command: optionalText });

/** The conversation as the agent now sees it, newest first. */
export function entriesOf(messages: ChatMessage[]): Entry[] {
  // A result is recorded with its call, and again in the next message. After a compression, only there.
  const parts = messages.flatMap(({ toolCalls, content }) => [
    ...toolCalls.flatMap(({ result = [] }) => result),
    ...content,
  ]);
  const results = new Map(parts.flatMap(({ functionResponse: it }) => (it ? [[it.id, it.response]] : [])));

  return messages
    .flatMap((message) => {
      const time = Date.parse(message.timestamp) || undefined;
      const calls = callsOf(message).flatMap(({ id, name, args }): Entry[] => {
        const { file_path: file, command } = targetSchema.parse(args);
        const call: Entry = { type: 'tool-call', id, name, input: args, file, command };
        const { output, error } = results.get(id) ?? {};
        const text = error ?? output;
        if (text === undefined) return [call];
        return [call, { type: 'tool-result', callId: id, text, failed: error !== undefined }];
      });
      return [...textEntriesOf(message), ...calls].map((entry) => ({ ...entry, time }));
    })
    .reverse();
}

function callsOf({ toolCalls, content }: ChatMessage): NonNullable<Part['functionCall']>[] {
  return toolCalls.length > 0 ? toolCalls : content.flatMap(({ functionCall }) => functionCall ?? []);
}

function textEntriesOf({ type, content }: ChatMessage): Entry[] {
  const whole = content.flatMap(({ text, thought }) => (thought ? [] : (text ?? []))).join('');
  if (type === 'gemini') return whole.trim() ? [{ type: 'assistant', text: whole }] : [];
  // Text beside a tool's response is more of that tool's output.
  if (type !== 'user' || content.some(({ functionResponse }) => functionResponse)) return [];
  const [typed = ''] = whole.split(ATTACHMENTS);
  const text = typed.replace(INJECTED, '').trim();
  return text ? [{ type: text.includes('<state_snapshot>') ? 'summary' : 'user', text }] : [];
}
