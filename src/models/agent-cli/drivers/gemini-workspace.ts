import path from 'node:path';
import { stringify } from 'smol-toml';
import { statePath } from '../../../base/config/paths.ts';
import { writePrivate } from '../../../base/files/records.ts';
import { contentId } from '../../../base/text/hash.ts';
import type { Thinking } from '../../core/engine.ts';

const READ_TOOLS = ['read_file', 'list_directory', 'glob', 'grep_search'];

/** Gemini 2.5 takes a number of tokens, later models a level; these are the ones that all of each kind accept. */
const EFFORT: Record<Thinking, { thinkingBudget: number; thinkingLevel: string }> = {
  none: { thinkingBudget: 512, thinkingLevel: 'LOW' },
  minimal: { thinkingBudget: 512, thinkingLevel: 'LOW' },
  low: { thinkingBudget: 2048, thinkingLevel: 'LOW' },
  medium: { thinkingBudget: 8192, thinkingLevel: 'HIGH' },
  high: { thinkingBudget: 16_384, thinkingLevel: 'HIGH' },
  xhigh: { thinkingBudget: 24_576, thinkingLevel: 'HIGH' },
};

/**
 * A folder of ours for Gemini CLI to start in, with the project as a second folder that it may read. Started in a
 * project that the user has trusted, it would run that project's hooks, and no flag stops it. The folder is named
 * after its settings, so runs can share it and Gemini CLI's list of projects does not grow with each one.
 */
export function prepareWorkspace(
  root: string,
  secretFiles: string[],
  thinking?: Thinking,
): { folder: string; policy: string } {
  const rules = stringify(policyFor(secretFiles));
  const settings = JSON.stringify({
    context: { includeDirectories: [root], loadMemoryFromIncludeDirectories: false },
    hooksConfig: { enabled: false },
    skills: { enabled: false },
    ide: { enabled: false },
    // Named here as well, because an admin policy is ignored on a machine that has system policies.
    tools: { core: READ_TOOLS },
    modelConfigs: thinking && { customOverrides: effortOverrides(thinking) },
  });
  const folder = statePath('gemini-workspaces', contentId([settings, rules], 12));
  const policy = path.join(folder, '.gemini/read-only.toml');
  writePrivate(path.join(folder, '.gemini/settings.json'), settings);
  writePrivate(policy, rules);
  return { folder, policy };
}

/** A rule sees a call's arguments as JSON, in which a path may have any spelling, so it matches a file's name. */
function policyFor(secretFiles: string[]): object {
  const names = new Set(
    secretFiles.map((file) => path.posix.basename(file).replaceAll('.', '[.]').replaceAll('?', '.')),
  );
  const denials = [...names].map((name) => ({
    toolName: READ_TOOLS,
    argsPattern: `["/\\\\]${name}"`,
    decision: 'deny',
    priority: 990,
  }));
  return {
    rule: [
      { toolName: '*', decision: 'deny', priority: 900 },
      { toolName: READ_TOOLS, decision: 'allow', priority: 950 },
      ...denials,
    ],
  };
}

function effortOverrides(thinking: Thinking): object[] {
  const { thinkingBudget, thinkingLevel } = EFFORT[thinking];
  return Object.entries({ 'chat-base-2.5': { thinkingBudget }, 'chat-base-3': { thinkingLevel } }).map(
    ([model, thinkingConfig]) => ({
      match: { model },
      modelConfig: { generateContentConfig: { thinkingConfig } },
    }),
  );
}
