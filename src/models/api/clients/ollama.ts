import * as z from 'zod';
import { parseJson } from '../../../base/files/records.ts';
import { askServer, serverRoot } from '../../core/local-server.ts';
import type { ApiModel } from '../../core/model.ts';
import { contextWindow } from '../../core/window.ts';

// Ollama's OpenAI-compatible endpoint cannot be asked for a window, and silently cuts a prompt to the default one. Its
// own /api/chat can, so requests are translated to that. The community's AI SDK provider for it is not used: it
// switches thinking off, and drops errors that arrive in the stream.

/** A request this short fits any default window, so only a server that is called Ollama is asked what it is. */
const SHORT_REQUEST_TOKENS = 1500;
const MIN_WINDOW_TOKENS = 8192;
/** The window is this many times the request: room for the files that the model reads, and for its answer. */
const HEADROOM = 2;

const requestSchema = z.object({
  model: z.string(),
  tools: z.unknown().optional(),
  reasoning_effort: z.string().optional(),
  messages: z.array(
    z.looseObject({
      content: z.string().nullish(),
      reasoning_content: z.string().optional(),
      tool_calls: z
        .array(
          z.object({
            id: z.string(),
            function: z.object({ name: z.string(), arguments: z.string().transform(parseJson) }),
          }),
        )
        .optional(),
    }),
  ),
});

const lineSchema = z.object({
  error: z.string().optional(),
  message: z
    .object({
      content: z.string().optional(),
      thinking: z.string().optional(),
      tool_calls: z
        .array(z.object({ function: z.object({ name: z.string(), arguments: z.unknown() }) }))
        .nullish(),
    })
    .optional(),
  done: z.boolean().optional(),
  done_reason: z.string().default('stop'),
  prompt_eval_count: z.number().default(0),
  eval_count: z.number().default(0),
});

/** Ollama loads the model anew whenever the window changes, so it only ever grows. */
const largestAsked = new WeakMap<ApiModel, number>();

/** For Ollama, a `fetch` that asks for the window that a request of this size needs. For another server, `send` itself. */
export async function sizedForOllama(
  send: typeof fetch,
  model: ApiModel,
  tokens: number,
): Promise<typeof fetch> {
  if (tokens <= SHORT_REQUEST_TOKENS && model.provider.name !== 'ollama') return send;
  const { ollama, loadedTokens = 0 } = await askServer(model);
  if (!ollama) return send;
  const needed = Math.max(MIN_WINDOW_TOKENS, 2 ** Math.ceil(Math.log2(tokens * HEADROOM)));
  const window = Math.max(
    Math.min(needed, await contextWindow(model)),
    loadedTokens,
    largestAsked.get(model) ?? 0,
  );
  largestAsked.set(model, window);

  return async (_, init) => {
    const body = JSON.stringify(nativeRequest(z.string().parse(init?.body), window));
    const response = await send(`${serverRoot(model)}/api/chat`, { ...init, body });
    if (!response.ok) return response;
    const events = response.body?.pipeThrough(new TextDecoderStream()).pipeThrough(toEvents());
    return new Response(events?.pipeThrough(new TextEncoderStream()));
  };
}

function nativeRequest(body: string, window: number): object {
  const { messages, reasoning_effort: effort, ...rest } = requestSchema.parse(parseJson(body));
  return {
    ...rest,
    messages: messages.map(({ content, reasoning_content: thinking, ...message }) => ({
      ...message,
      content: content ?? '',
      thinking,
    })),
    think: effort === 'none' ? false : effort,
    stream: true,
    truncate: false,
    options: { num_ctx: window },
  };
}

/** Turns Ollama's lines of JSON into the events of a Chat Completions stream. */
function toEvents(): TransformStream<string, string> {
  let rest = '';
  let callCount = 0;
  const eventOf = (line: string) => `data: ${JSON.stringify(chunkOf(line, () => callCount++))}\n\n`;
  return new TransformStream({
    transform(text, events) {
      const lines = (rest + text).split('\n');
      rest = lines.pop() ?? '';
      for (const line of lines.filter((each) => each.trim())) events.enqueue(eventOf(line));
    },
    flush(events) {
      if (rest.trim()) events.enqueue(eventOf(rest));
    },
  });
}

function chunkOf(text: string, nextIndex: () => number): object {
  const line = lineSchema.safeParse(parseJson(text)).data;
  if (!line || line.error)
    return { error: { message: line?.error ?? 'Ollama sent a line that cannot be read' } };
  const calls = line.message?.tool_calls?.map(({ function: call }) => ({
    index: nextIndex(),
    id: `call_${crypto.randomUUID().slice(0, 8)}`,
    function: { name: call.name, arguments: JSON.stringify(call.arguments ?? {}) },
  }));
  const delta = {
    content: line.message?.content,
    reasoning_content: line.message?.thinking,
    tool_calls: calls,
  };
  if (!line.done) return { choices: [{ delta }] };
  const usage = { prompt_tokens: line.prompt_eval_count, completion_tokens: line.eval_count };
  return { choices: [{ delta, finish_reason: line.done_reason }], usage };
}
