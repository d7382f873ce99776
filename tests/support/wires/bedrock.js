import { EventStreamCodec } from '@smithy/eventstream-codec';

const codec = new EventStreamCodec(
  (bytes) => Buffer.from(bytes).toString(),
  (text) => Buffer.from(text),
);

/** Amazon Bedrock's ConverseStream: https://docs.aws.amazon.com/bedrock/latest/APIReference/API_runtime_ConverseStream.html */
export const bedrock = {
  path: /\/converse-stream$/,

  toolResults: (body) =>
    body.messages
      .flatMap(({ content }) => content)
      .flatMap(({ toolResult }) => toolResult?.content[0].text ?? []),

  frame(event) {
    const [[name, data]] = Object.entries(event);
    const kind = name.endsWith('Exception') ? 'exception' : 'event';
    const headers = {
      ':message-type': { type: 'string', value: kind },
      [`:${kind}-type`]: { type: 'string', value: name },
    };
    return codec.encode({ headers, body: Buffer.from(JSON.stringify(data)) });
  },

  stream({ text, tools, usage, ending }) {
    const blocks = [
      ...(text ? [[undefined, { text }]] : []),
      ...tools.map(({ id, name, input }) => [
        { toolUse: { toolUseId: id, name } },
        { toolUse: { input: JSON.stringify(input) } },
      ]),
    ];
    const stopReason =
      { length: 'max_tokens', refusal: 'content_filtered' }[ending] ??
      (tools.length > 0 ? 'tool_use' : 'end_turn');
    const counts = {
      inputTokens: usage.input - usage.cached,
      cacheReadInputTokens: usage.cached,
      outputTokens: usage.output,
      totalTokens: usage.input + usage.output,
    };
    return {
      content: blocks.flatMap(([start, delta], contentBlockIndex) => [
        ...(start ? [{ contentBlockStart: { contentBlockIndex, start } }] : []),
        { contentBlockDelta: { contentBlockIndex, delta } },
        { contentBlockStop: { contentBlockIndex } },
      ]),
      end: [{ messageStop: { stopReason } }, { metadata: { usage: counts } }],
      error: { serviceUnavailableException: { message: 'Overloaded' } },
    };
  },
};
