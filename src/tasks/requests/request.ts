import * as z from 'zod';

/** What the second model wants from the user. */
export const askSchema = z.discriminatedUnion('type', [
  /** `patterns` are what the answer "always" would allow from now on. If there are none, "always" is not offered. */
  z.object({ type: z.literal('command'), command: z.string(), patterns: z.array(z.string()) }),
  /** `preview` is a unified diff. */
  z.object({ type: z.literal('write'), path: z.string(), preview: z.string() }),
  z.object({ type: z.literal('question'), question: z.string() }),
  z.object({ type: z.literal('choice'), question: z.string(), options: z.array(z.string()) }),
]);

/** `reply` answers a question, or a choice with the text of one option. `deny` declines any request. */
export const answerSchema = z.discriminatedUnion('type', [
  z.object({ type: z.enum(['allow', 'always', 'deny']) }),
  z.object({ type: z.literal('reply'), text: z.string().trim().min(1) }),
]);

export type Ask = z.infer<typeof askSchema>;
export type Answer = z.infer<typeof answerSchema>;

/** `expired` stands for no answer by the deadline or the end of the task, and counts as a denial. */
export type Outcome = Answer | { type: 'expired' };

/** A stored request, with secrets redacted. It is pending while it has no `answer`. */
export type Request = Ask & { requestId: string; createdAt: number; deadline: number; answer?: Outcome };

export function answersTo(ask: Ask): Answer['type'][] {
  if (ask.type === 'question' || ask.type === 'choice') return ['reply', 'deny'];
  return ask.type === 'command' && ask.patterns.length > 0 ? ['allow', 'always', 'deny'] : ['allow', 'deny'];
}

/** The request as a question to the user, without a write's preview. */
export function questionText(ask: Ask): string {
  if (ask.type === 'command') return `Run this command? It is not sandboxed.\n${ask.command}`;
  return ask.type === 'write' ? `Write ${ask.path}?` : ask.question;
}

/** The answers to pick from. A question has none: it takes free text. */
export function choicesFor(ask: Ask): { label: string; answer: Answer }[] {
  if (ask.type === 'question') return [];
  if (ask.type === 'choice')
    return ask.options.map((text) => ({ label: text, answer: { type: 'reply', text } }));
  const patterns = ask.type === 'command' ? ask.patterns : [];
  const always = { label: `Always allow: ${patterns.join(', ')}`, answer: { type: 'always' as const } };
  return [
    { label: 'Deny', answer: { type: 'deny' } },
    { label: 'Allow', answer: { type: 'allow' } },
    ...(patterns.length > 0 ? [always] : []),
  ];
}

/** All that the user should read before answering. */
export function describeRequest(ask: Ask): string {
  return ask.type === 'write' ? `${questionText(ask)}\n${ask.preview}` : questionText(ask);
}
