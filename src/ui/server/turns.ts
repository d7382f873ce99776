import { headAndTail, oneLine } from '../../base/text/plain.ts';
import type { Message } from '../../models/core/engine.ts';
import { messageText } from '../../models/core/messages.ts';
import type { Note } from '../../tasks/inbox.ts';
import type { ConversationLine } from '../../tasks/store/conversation.ts';
import FOLD from '../../tasks/worker/prompts/fold.md';
import type { Turn } from '../api.ts';

const MAX_STEP_LENGTH = 4000;
const MAX_TITLE_LENGTH = 120;

/** A conversation as a chat: what people and the model said, with briefings and tool calls as steps between. */
export function turnsOf(prompt: string, lines: ConversationLine[], inbox: Note[]): Turn[] {
  const unmatched: Turn[] = [
    { type: 'question', text: prompt },
    ...inbox.flatMap((note): Turn[] =>
      note.type === 'message' ? [{ type: 'message', text: note.text }] : [],
    ),
  ];
  const results = toolResults(lines.map(({ message }) => message));
  const turns: Turn[] = [];
  // The summary that Fold asks for is left out of the chat: the page shows it separately.
  let isSummary = false;
  for (const { model, message } of lines) {
    if (message.role === 'assistant' && !isSummary) turns.push(...answerTurns(model, message, results));
    if (message.role !== 'user') continue;
    const text = messageText(message).trim();
    if (text === FOLD.trim()) {
      isSummary = true;
      continue;
    }
    isSummary = false;
    const matched = unmatched[0] && text.endsWith(unmatched[0].text.trim()) ? unmatched.shift() : undefined;
    if (matched) turns.push(matched);
    if (text !== matched?.text.trim()) turns.push(step(`Briefing for ${model}`, text));
  }
  return [...turns, ...unmatched];
}

function answerTurns(model: string, { content }: Message, results: Map<string, string>): Turn[] {
  const parts = typeof content === 'string' ? [{ type: 'text', text: content } as const] : content;
  return parts.flatMap((part): Turn[] => {
    if (part.type === 'text' && part.text.trim()) return [{ type: 'answer', model, text: part.text }];
    if (part.type !== 'tool-call') return [];
    const subject = Object.values(part.input ?? {}).find((value) => typeof value === 'string') ?? '';
    return [step(`${part.toolName} ${subject}`, results.get(part.toolCallId) ?? '')];
  });
}

function toolResults(messages: Message[]): Map<string, string> {
  const parts = messages.flatMap((message) => (message.role === 'tool' ? message.content : []));
  return new Map(
    parts
      .filter((part) => part.type === 'tool-result')
      .map((part) => [part.toolCallId, messageText({ role: 'tool', content: [part] })]),
  );
}

function step(title: string, text: string): Turn {
  return { type: 'step', title: oneLine(title, MAX_TITLE_LENGTH), text: headAndTail(text, MAX_STEP_LENGTH) };
}
