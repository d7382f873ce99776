import fs from 'node:fs';
import os from 'node:os';
import * as z from 'zod';
import { statePath } from '../../../base/config/paths.ts';
import type { Thinking } from '../../core/engine.ts';
import type { AgentEvent, Driver } from './driver.ts';
import { READ_ONLY_AGENT, readOnlyConfig } from './opencode-config.ts';

export const opencode: Driver = {
  login: 'opencode auth login',
  searchesSecretFiles: true,
  retryNotice: /stream error.*error\.error="?([^"]*)/,
  launch({ model, root, thinking, secretFiles }) {
    // Started in the project, it runs the plugins there in spite of `--pure` and OPENCODE_DISABLE_PROJECT_CONFIG.
    const folder = statePath('opencode');
    fs.mkdirSync(folder, { recursive: true, mode: 0o700 });
    return {
      args: [
        ...['run', '--format', 'json', '--pure', '--dir', folder, '--agent', READ_ONLY_AGENT],
        // Without a title, it spends a request on making one up.
        ...['--title', 'Sidecar', '--thinking', '--print-logs', '--log-level', 'ERROR'],
        ...(model.id ? [`--model=${model.id}`] : []),
        ...(thinking ? ['--variant', VARIANT[thinking]] : []),
      ],
      cwd: folder,
      env: {
        OPENCODE_CONFIG_CONTENT: JSON.stringify(readOnlyConfig(root, secretFiles)),
        OPENCODE_DISABLE_PROJECT_CONFIG: '1',
        OPENCODE_DISABLE_CLAUDE_CODE: '1',
        // It leaves .git/opencode in any repository around its folder, as a home folder can be.
        GIT_DIR: os.devNull,
      },
    };
  },
  read,
};

/** OpenCode ignores a variant that the model lacks, so only the three common ones are used. */
const VARIANT: Record<Thinking, string> = {
  none: 'low',
  minimal: 'low',
  low: 'low',
  medium: 'medium',
  high: 'high',
  xhigh: 'high',
};

const stepSchema = z.object({
  reason: z.string(),
  cost: z.number(),
  tokens: z.object({
    input: z.number(),
    output: z.number(),
    reasoning: z.number(),
    cache: z.object({ read: z.number(), write: z.number() }),
  }),
});

const lineSchema = z.discriminatedUnion('type', [
  z.object({ type: z.literal('step_start') }),
  z.object({ type: z.literal('reasoning') }),
  z.object({ type: z.literal('text'), part: z.object({ text: z.string() }) }),
  z.object({
    type: z.literal('tool_use'),
    part: z.object({ tool: z.string(), state: z.object({ input: z.unknown() }) }),
  }),
  z.object({ type: z.literal('step_finish'), part: stepSchema }),
  z.object({
    type: z.literal('error'),
    error: z.object({
      name: z.string(),
      data: z.object({ message: z.string().optional(), statusCode: z.number().optional() }).optional(),
    }),
  }),
]);

function read(json: unknown): AgentEvent[] {
  const line = lineSchema.safeParse(json).data;
  switch (line?.type) {
    case 'step_start':
      return [{ type: 'message', text: '' }];
    case 'reasoning':
      return [{ type: 'thinking' }];
    case 'text':
      return [{ type: 'text', text: line.part.text }];
    case 'tool_use':
      return [{ type: 'tool', name: line.part.tool, input: line.part.state.input }];
    case 'step_finish':
      return [usageOf(line.part), ...endingOf(line.part.reason)];
    case 'error': {
      const { name, data } = line.error;
      return [{ type: 'failed', cause: `${data?.statusCode ?? ''} ${data?.message ?? name}` }];
    }
    default:
      return [];
  }
}

function usageOf({ tokens, cost }: z.infer<typeof stepSchema>): AgentEvent {
  return {
    type: 'usage',
    usage: {
      inputTokens: tokens.input + tokens.cache.read + tokens.cache.write,
      cachedInputTokens: tokens.cache.read,
      outputTokens: tokens.output + tokens.reasoning,
      reasoningTokens: tokens.reasoning,
      // OpenCode also reports 0 for a model whose price it does not know.
      costUsd: cost > 0 ? cost : null,
    },
  };
}

/** OpenCode has no final event, and exits with 0 however the last step ended. */
function endingOf(reason: string): AgentEvent[] {
  if (reason === 'tool-calls') return [];
  return [
    reason === 'stop' ? { type: 'finished' } : { type: 'failed', cause: `the answer broke off (${reason})` },
  ];
}
