/** Ollama's own API, as in api/types.go of github.com/ollama/ollama. */
export const ollama = {
  path: /\/api\/chat$/,

  toolResults: (body) => body.messages.filter(({ role }) => role === 'tool').map(({ content }) => content),

  frame: (line) => `${JSON.stringify(line)}\n`,

  stream({ text = '', reasoning, tools, usage, ending }) {
    const line = (message) => ({
      model: 'm',
      message: { role: 'assistant', content: '', ...message },
      done: false,
    });
    const calls = tools.map(({ name, input }) => ({ function: { name, arguments: input } }));
    const counts = { prompt_eval_count: usage.input, eval_count: usage.output };
    return {
      content: [
        line({ thinking: reasoning }),
        ...calls.map((call) => line({ tool_calls: [call] })),
        line({ content: text.slice(0, -1) }),
      ],
      // The last line may hold the end of the text.
      end: [
        {
          ...line({ content: text.slice(-1) }),
          done: true,
          done_reason: ending === 'length' ? 'length' : 'stop',
          ...counts,
        },
      ],
      error: { error: 'model runner has unexpectedly stopped' },
    };
  },
};
