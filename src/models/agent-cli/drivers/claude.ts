import * as z from 'zod';
import type { AgentEvent, Driver } from './driver.ts';
import { EFFORT } from './effort.ts';

export const claude: Driver = {
  login: 'claude auth login',
  launch: ({ model, root, thinking, secretFiles }) => ({
    args: [
      ...['--print', '--output-format', 'stream-json', '--verbose', '--include-partial-messages'],
      ...['--safe-mode', '--strict-mcp-config', '--tools', 'Read,Grep,Glob', '--permission-mode', 'dontAsk'],
      // A project's settings could name a program to fetch the key with, or another server to send it to.
      ...['--setting-sources', 'user', '--no-session-persistence'],
      ...[
        '--settings',
        JSON.stringify({ permissions: { deny: secretFiles.map((file) => `Read(./${file})`) } }),
      ],
      ...(model.id ? [`--model=${model.id}`] : []),
      ...(thinking ? ['--effort', EFFORT[thinking]] : []),
    ],
    cwd: root,
    // Attachments are how `@path` in a prompt pulls in a file.
    env: { ...withoutCallingSession(), CLAUDE_CODE_DISABLE_ATTACHMENTS: '1' },
  }),
  read,
};

/** The variables to pass on. This is an allowlist, because each release adds more that describe a session. */
const USER_VARIABLE =
  /^CLAUDE_(CONFIG_DIR|CODE_(OAUTH_TOKEN|API_KEY_HELPER_TTL_MS|CERT_STORE|GIT_BASH_PATH|MAX_OUTPUT_TOKENS|SKIP_\w+_AUTH|(USE|DISABLE|CLIENT|PROXY)_\w+))$/;

function withoutCallingSession(): NodeJS.ProcessEnv {
  const names = Object.keys(process.env).filter(
    (name) => name.startsWith('CLAUDE') && !USER_VARIABLE.test(name),
  );
  return Object.fromEntries(names.map((name) => [name, undefined]));
}

const resultSchema = z.object({
  type: z.literal('result'),
  subtype: z.string(),
  is_error: z.boolean(),
  result: z.string().optional(),
  errors: z.array(z.string()).optional(),
  stop_reason: z.string().nullish(),
  total_cost_usd: z.number().optional(),
  usage: z.object({
    input_tokens: z.number(),
    cache_read_input_tokens: z.number().default(0),
    cache_creation_input_tokens: z.number().default(0),
    output_tokens: z.number(),
  }),
});

const lineSchema = z.discriminatedUnion('type', [
  z.object({
    type: z.literal('system'),
    subtype: z.literal('api_retry'),
    error_status: z.number().nullable(),
    error: z.string(),
  }),
  z.object({
    type: z.literal('stream_event'),
    event: z.object({ delta: z.object({ type: z.string(), text: z.string().optional() }) }),
  }),
  z.object({
    type: z.literal('assistant'),
    message: z.object({
      content: z.array(z.object({ name: z.string().optional(), input: z.unknown().optional() })),
    }),
  }),
  resultSchema,
]);

function read(json: unknown): AgentEvent[] {
  const line = lineSchema.safeParse(json).data;
  switch (line?.type) {
    case 'system':
      return [{ type: 'retry', cause: `${line.error_status ?? 'no connection'} ${line.error}` }];
    case 'stream_event': {
      const { text } = line.event.delta;
      return [text === undefined ? { type: 'thinking' } : { type: 'text', text }];
    }
    case 'assistant':
      return line.message.content.flatMap(({ name, input }) => (name ? [{ type: 'tool', name, input }] : []));
    case 'result':
      return [usageOf(line), ...endingOf(line)];
    default:
      return [];
  }
}

function usageOf({ usage, total_cost_usd }: z.infer<typeof resultSchema>): AgentEvent {
  return {
    type: 'usage',
    usage: {
      inputTokens: usage.input_tokens + usage.cache_read_input_tokens + usage.cache_creation_input_tokens,
      cachedInputTokens: usage.cache_read_input_tokens,
      outputTokens: usage.output_tokens,
      reasoningTokens: 0,
      costUsd: total_cost_usd ?? null,
    },
  };
}

function endingOf(line: z.infer<typeof resultSchema>): AgentEvent[] {
  if (line.is_error)
    return [{ type: 'failed', cause: line.result ?? line.errors?.join(' ') ?? line.subtype }];
  return line.stop_reason === 'end_turn'
    ? [{ type: 'message', text: line.result ?? '' }, { type: 'finished' }]
    : [];
}
