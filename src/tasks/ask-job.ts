import path from 'node:path';
import { loadConfig, loadSettings, type Settings } from '../base/config/load.ts';
import type { Config } from '../base/config/schema.ts';
import { UsageError } from '../base/errors.ts';
import { parseDurationMs } from '../base/text/duration.ts';
import { preferredModelIfUsable, resolveModel } from '../models/catalog/models.ts';
import type { Thinking } from '../models/core/engine.ts';
import type { ServerChoice } from '../models/servers/choice.ts';
import { type AskJob, type ContextLimits, modelsOf } from './store/job.ts';
import type { Task } from './store/task.ts';

// Turns CLI or MCP options into the job for a question. Bad input is refused here, before a task exists.

export const DEFAULT_CONTEXT = { turns: 50, maxTokens: 80_000 };

export interface AskOptions {
  interactive?: boolean;
  prompt: string;
  model?: string;
  agent?: string;
  includeContext?: boolean;
  contextTurns?: number;
  contextSince?: string;
  contextMaxTokens?: number;
  thinking?: Thinking;
  summaryLength?: AskJob['summaryLength'];
  briefing?: AskJob['briefing'];
  /** `NAME=URL` or `NAME=COMMAND`; false for no MCP servers at all. */
  mcp?: string[] | false;
  mcpConfig?: string[];
  inheritMcp?: boolean;
  excludeMcp?: string[];
}

export type FollowUpOptions = Pick<AskOptions, 'prompt' | 'model' | 'thinking'>;

export async function askJob(options: AskOptions, project: string): Promise<AskJob> {
  const { agent: name = 'Plan', includeContext = true, summaryLength = 'normal', briefing } = options;
  const prompt = requirePrompt(options.prompt);
  const settings = loadSettings(project);
  const { config } = settings;
  const { agent, writes, model: preferred, thinking } = await chooseAgent(name, prompt, settings, project);
  if (writes) await (await import('./build/repository.ts')).requireRepository(project);
  return {
    type: 'ask',
    interactive: options.interactive,
    prompt,
    agent,
    writes,
    model: chooseModel(config, options.model ?? preferredModelIfUsable(config, preferred), writes),
    context: includeContext ? contextLimits(options) : undefined,
    thinking: options.thinking ?? thinking,
    summaryLength,
    briefing,
    servers: chooseServers(config, options),
  };
}

/** Builds a job that continues an ended task's conversation, with the same permissions. */
export function followUpJob({ taskId, status, job, project }: Task, options: FollowUpOptions): AskJob {
  const prompt = requirePrompt(options.prompt);
  if (status === 'running')
    throw new UsageError(`Task ${taskId} is still running. Wait for it or abort it first.`);
  const { summaryLength = 'normal', servers, agent, writes } = job.type === 'ask' ? job : {};
  const model = chooseModel(loadConfig(project), options.model ?? modelsOf(job)[0], writes);
  return {
    type: 'ask',
    prompt,
    model,
    thinking: options.thinking ?? job.thinking,
    summaryLength,
    servers,
    agent,
    writes,
    follows: taskId,
  };
}

async function chooseAgent(
  name: string,
  prompt: string,
  settings: Settings,
  project: string,
): Promise<Pick<AskJob, 'agent' | 'writes' | 'thinking'> & { model?: string }> {
  if (name.toLowerCase() === 'plan') return {};
  if (name.toLowerCase() === 'build') return { writes: 'freely' };
  if (name.toLowerCase() === 'chat') return { writes: 'asking' };
  const { findAgentFile, listAgents, withArguments } = await import('../team/skills/agents.ts');
  const file = findAgentFile(name, settings, project);
  if (!file) {
    const known = ['Plan', 'Build', 'Chat', ...listAgents(settings).map((agent) => agent.name)];
    throw new UsageError(
      `There is no agent "${name}". Choose from ${known.join(', ')}, or give the path of a Markdown file.`,
    );
  }
  const { abilities, model, thinking } = file;
  return {
    agent: { name: file.name, prompt: withArguments(file.prompt, prompt), abilities },
    writes: abilities.writes ? 'freely' : undefined,
    model,
    thinking,
  };
}

function chooseModel(config: Config, name: string | undefined, writes: AskJob['writes']): string {
  const model = resolveModel(config, name);
  if (writes && model.kind === 'cli')
    throw new UsageError(
      `${model.name} is an agent CLI, which sidecar runs read-only. For an agent that writes, name an API or local model.`,
    );
  return model.name;
}

function chooseServers(config: Config, options: AskOptions): ServerChoice | undefined {
  const {
    mcp: inline = [],
    mcpConfig = [],
    inheritMcp: inherit = config.mcp.inherit,
    excludeMcp = [],
  } = options;
  if (!inline || (inline.length + mcpConfig.length === 0 && !inherit)) return undefined;
  const exclude = [...config.mcp.exclude, ...excludeMcp];
  return { inline, files: mcpConfig.map((file) => path.resolve(file)), inherit, exclude };
}

function requirePrompt(prompt: string): string {
  if (prompt.trim()) return prompt;
  throw new UsageError('The prompt is empty. Say what the other model should look at.');
}

function contextLimits({ contextTurns, contextSince, contextMaxTokens }: AskOptions): ContextLimits {
  return {
    turns: contextTurns ?? DEFAULT_CONTEXT.turns,
    sinceMs: contextSince === undefined ? undefined : parseDurationMs(contextSince),
    maxTokens: contextMaxTokens ?? DEFAULT_CONTEXT.maxTokens,
  };
}
