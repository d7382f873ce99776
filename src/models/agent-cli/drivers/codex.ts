import * as z from 'zod';
import { configArgs, userModelConfig } from './codex-config.ts';
import type { AgentEvent, Driver } from './driver.ts';
import { EFFORT } from './effort.ts';

export const codex: Driver = {
  login: 'codex login',
  launch({ model, root, thinking, secretFiles }) {
    const { settings, env } = userModelConfig();
    return {
      args: [
        ...['exec', '--json', '--ephemeral', '--skip-git-repo-check'],
        ...sandboxArgs(secretFiles),
        // An allow rule runs its command outside the sandbox; the config holds MCP servers and trusted projects.
        ...['--ignore-rules', '--ignore-user-config'],
        ...configArgs({
          // Its own default is low, which is too little for a second opinion.
          model_reasoning_effort: 'medium',
          ...settings,
          ...(thinking && { model_reasoning_effort: EFFORT[thinking] }),
          ...READ_ONLY,
        }),
        ...(model.id ? [`--model=${model.id}`] : []),
        '-',
      ],
      cwd: root,
      env,
    };
  },
  read,
};

/** Only a permission profile can deny reads, and `--sandbox` would switch it off. */
function sandboxArgs(secretFiles: string[]): string[] {
  if (secretFiles.length === 0) return ['--sandbox', 'read-only'];
  const denied = Object.fromEntries(secretFiles.map((file) => [file, 'deny']));
  return configArgs({
    default_permissions: 'sidecar',
    permissions: { sidecar: { extends: ':read-only', filesystem: { ':workspace_roots': denied } } },
  });
}

const READ_ONLY = {
  approval_policy: 'never',
  web_search: 'disabled',
  analytics: { enabled: false },
  features: { apps: false, hooks: false, multi_agent: false, plugins: false },
};

const lineSchema = z.discriminatedUnion('type', [
  z.object({
    type: z.enum(['item.started', 'item.completed']),
    item: z.object({ type: z.string(), text: z.string().default(''), command: z.string().optional() }),
  }),
  z.object({
    type: z.literal('turn.completed'),
    usage: z.object({
      input_tokens: z.number(),
      cached_input_tokens: z.number().default(0),
      output_tokens: z.number(),
      reasoning_output_tokens: z.number().default(0),
    }),
  }),
  z.object({ type: z.literal('turn.failed'), error: z.object({ message: z.string() }) }),
  z.object({ type: z.literal('error'), message: z.string() }),
]);

function read(json: unknown): AgentEvent[] {
  const line = lineSchema.safeParse(json).data;
  switch (line?.type) {
    case 'item.started':
      return line.item.command ? [{ type: 'tool', name: 'shell', input: line.item.command }] : [];
    case 'item.completed':
      if (line.item.type === 'agent_message') return [{ type: 'message', text: line.item.text }];
      return line.item.type === 'reasoning' ? [{ type: 'thinking' }] : [];
    case 'turn.completed': {
      const usage = {
        inputTokens: line.usage.input_tokens,
        cachedInputTokens: line.usage.cached_input_tokens,
        outputTokens: line.usage.output_tokens,
        reasoningTokens: line.usage.reasoning_output_tokens,
        costUsd: null,
      };
      return [{ type: 'usage', usage }, { type: 'finished' }];
    }
    case 'turn.failed':
      return [{ type: 'failed', cause: line.error.message }];
    case 'error':
      return [{ type: 'retry', cause: line.message }];
    default:
      return [];
  }
}
