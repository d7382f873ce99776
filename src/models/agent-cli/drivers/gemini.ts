import * as z from 'zod';
import type { AgentEvent, Driver } from './driver.ts';
import { prepareWorkspace } from './gemini-workspace.ts';

export const gemini: Driver = {
  login: 'gemini',
  expandsMentions: true,
  searchesSecretFiles: true,
  retryNotice: /^(?:Attempt \d+ failed\W+(?:with )?|Error when talking to .*?Error: )(.*)/,
  launch({ model, root, thinking, secretFiles }) {
    const { folder, policy } = prepareWorkspace(root, secretFiles, thinking);
    return {
      args: [
        // Plan mode would not do: the model can leave it.
        ...['--output-format', 'stream-json', '--approval-mode', 'default', '--admin-policy', policy],
        ...['--allowed-mcp-server-names', 'none', '--extensions', 'none'],
        ...(model.id ? [`--model=${model.id}`] : []),
      ],
      cwd: folder,
      // This trusts only our own workspace folder, so that its settings apply.
      env: { GEMINI_CLI_TRUST_WORKSPACE: 'true', GEMINI_CLI_NO_RELAUNCH: 'true', GEMINI_SANDBOX: 'false' },
    };
  },
  read,
};

const statsSchema = z.object({
  total_tokens: z.number(),
  input_tokens: z.number(),
  output_tokens: z.number(),
  cached: z.number(),
});

const lineSchema = z.discriminatedUnion('type', [
  z.object({ type: z.literal('message'), role: z.literal('assistant'), content: z.string() }),
  z.object({ type: z.literal('tool_use'), tool_name: z.string(), parameters: z.unknown() }),
  z.object({ type: z.literal('error'), message: z.string() }),
  z.object({
    type: z.literal('result'),
    status: z.string(),
    error: z.object({ message: z.string() }).optional(),
    stats: statsSchema,
  }),
]);

function read(json: unknown): AgentEvent[] {
  const line = lineSchema.safeParse(json).data;
  switch (line?.type) {
    case 'message':
      return [{ type: 'text', text: line.content }];
    case 'tool_use':
      return [{ type: 'tool', name: line.tool_name, input: line.parameters }];
    // Even after a mere warning, such as a detected loop, it stops the model and reports success.
    case 'error':
      return [{ type: 'failed', cause: line.message }];
    case 'result':
      return [
        usageOf(line.stats),
        line.status === 'success'
          ? { type: 'finished' }
          : { type: 'failed', cause: line.error?.message ?? line.status },
      ];
    default:
      return [];
  }
}

/** Reasoning shows only as the part of the total that is neither input nor output. */
function usageOf(stats: z.infer<typeof statsSchema>): AgentEvent {
  const reasoningTokens = Math.max(0, stats.total_tokens - stats.input_tokens - stats.output_tokens);
  return {
    type: 'usage',
    usage: {
      inputTokens: stats.input_tokens,
      cachedInputTokens: stats.cached,
      outputTokens: stats.output_tokens + reasoningTokens,
      reasoningTokens,
      costUsd: null,
    },
  };
}
