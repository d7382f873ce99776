/** Anthropic Messages, directly and at Vertex. */
export const anthropic = {
  path: /\/v1\/messages$|:streamRawPredict$/,

  toolResults: (body) =>
    body.messages
      .flatMap(({ content }) => content)
      .filter(({ type }) => type === 'tool_result')
      .map(({ content }) =>
        typeof content === 'string' ? content : content.map(({ text }) => text).join('\n'),
      ),

  stream({ text, reasoning, signature = 'signed', tools, usage, ending }) {
    const blocks = [
      reasoning && [
        { type: 'thinking', thinking: '' },
        { type: 'thinking_delta', thinking: reasoning },
        { type: 'signature_delta', signature },
      ],
      text && [
        { type: 'text', text: '' },
        { type: 'text_delta', text },
      ],
      ...tools.map(({ id, name, input }) => [
        { type: 'tool_use', id, name, input: {} },
        { type: 'input_json_delta', partial_json: JSON.stringify(input) },
      ]),
    ].filter(Boolean);
    const stop =
      { length: 'max_tokens', refusal: 'refusal' }[ending] ?? (tools.length > 0 ? 'tool_use' : 'end_turn');
    const counts = {
      input_tokens: usage.input - usage.cached - (usage.written ?? 0),
      cache_creation_input_tokens: usage.written,
      cache_read_input_tokens: usage.cached,
      output_tokens: 1,
    };
    const message = {
      id: `msg_${crypto.randomUUID()}`,
      type: 'message',
      role: 'assistant',
      model: 'm',
      content: [],
      usage: counts,
    };
    return {
      content: [
        { type: 'message_start', message },
        ...blocks.flatMap(([start, ...deltas], index) => [
          { type: 'content_block_start', index, content_block: start },
          ...deltas.map((delta) => ({ type: 'content_block_delta', index, delta })),
          { type: 'content_block_stop', index },
        ]),
      ],
      end: [
        { type: 'message_delta', delta: { stop_reason: stop }, usage: { output_tokens: usage.output } },
        { type: 'message_stop' },
      ],
      error: { type: 'error', error: { type: 'overloaded_error', message: 'Overloaded' } },
    };
  },
};
