import * as z from 'zod';
import type { Entry } from '../../models/context/conversation.ts';

const optionalText = z.string().optional().catch(undefined);

const partSchema = z.discriminatedUnion('type', [
  z.object({
    type: z.literal('text'),
    text: z.string(),
    /** Written by OpenCode or a plugin, in the user's name. */
    synthetic: z.boolean().optional(),
    /** Shown to the user, but not to the model. */
    ignored: z.boolean().optional(),
  }),
  z.object({ type: z.literal('file'), filename: optionalText }),
  z.object({
    type: z.literal('tool'),
    callID: z.string(),
    tool: z.string(),
    state: z.object({
      input: z.record(z.string(), z.unknown()).catch({}),
      output: optionalText,
      error: optionalText,
      metadata: z.object({ exit: z.number().nullish() }).optional().catch(undefined),
    }),
  }),
]);

export const partsSchema = z
  .array(z.unknown())
  .transform((parts) => parts.flatMap((part) => partSchema.safeParse(part).data ?? []));

export const messagesSchema = z.array(
  z.object({
    info: z.object({
      id: z.string(),
      role: z.string(),
      time: z.object({ created: z.number() }),
      /** On a user's message, the same key holds something else. */
      summary: z.boolean().optional().catch(undefined),
      finish: optionalText,
      error: z.object({ name: z.string() }).optional().catch(undefined),
    }),
    parts: partsSchema,
  }),
);

export type Message = z.infer<typeof messagesSchema>[number];
type Part = Message['parts'][number];

/** What the agent still sees: nothing from before the last compaction, nor from a message that the user undid. */
export function activeMessages(messages: Message[], undoneFrom?: string): Message[] {
  const undone = messages.findIndex(({ info }) => info.id === undoneFrom);
  const kept = undone === -1 ? messages : messages.slice(0, undone);
  const summary = kept.findLastIndex(({ info }) => info.summary && info.finish && !info.error);
  return kept.slice(Math.max(summary, 0));
}

/** What a person wrote of a user message. Undefined if nothing. */
export function typedText(parts: Part[]): string | undefined {
  const texts = parts.flatMap((part) =>
    part.type === 'text' && !part.synthetic && !part.ignored ? part.text : [],
  );
  return texts.length > 0 ? texts.join('\n') : undefined;
}

/** What one message adds to the conversation, oldest first. */
export function entriesOf({ info, parts }: Message): Entry[] {
  const speaker = info.role === 'user' ? 'user' : info.summary ? 'summary' : 'assistant';
  const entries = parts.flatMap((part): Entry[] => {
    switch (part.type) {
      case 'text':
        return part.synthetic || part.ignored || !part.text.trim()
          ? []
          : [{ type: speaker, text: part.text }];
      case 'file':
        return [{ type: speaker, text: `[${part.filename ?? 'file'}]` }];
      case 'tool':
        return toolEntriesOf(part);
    }
  });
  if (info.error?.name === 'MessageAbortedError')
    entries.push({ type: 'notice', text: 'The user interrupted.' });
  return entries.map((entry) => ({ ...entry, time: info.time.created }));
}

function toolEntriesOf({ callID, tool, state }: Extract<Part, { type: 'tool' }>): Entry[] {
  const { input, output, error, metadata } = state;
  const call: Entry = {
    type: 'tool-call',
    id: callID,
    name: tool,
    input,
    file: optionalText.parse(input.filePath),
    command: optionalText.parse(input.command),
  };
  const text = error ?? output;
  if (text === undefined) return [call];
  const failed = error !== undefined || Boolean(metadata?.exit);
  return [call, { type: 'tool-result', callId: callID, text, failed }];
}
