import fs from 'node:fs';
import path from 'node:path';

// Hooks load this file, so it imports nothing of the engine.

export type AgentName = 'codex' | 'gemini' | 'claude' | 'opencode';

export interface Agent {
  label: string;
  /** Undefined for an agent that runs any vendor's models. */
  vendor?: 'openai' | 'google' | 'anthropic';
}

export const AGENTS: Record<AgentName, Agent> = {
  codex: { label: 'Codex', vendor: 'openai' },
  gemini: { label: 'Gemini CLI', vendor: 'google' },
  claude: { label: 'Claude Code', vendor: 'anthropic' },
  opencode: { label: 'OpenCode' },
};

export function isAgentName(name: string): name is AgentName {
  return Object.hasOwn(AGENTS, name);
}

/** The agent's executable on the PATH. A relative entry is skipped: it would let a repository supply the program. */
export function findAgent(name: AgentName, platform = process.platform): string | undefined {
  const extensions = platform === 'win32' ? ['.exe', '.cmd'] : [''];
  return (process.env.PATH ?? '')
    .split(path.delimiter)
    .filter((folder) => path.isAbsolute(folder))
    .flatMap((folder) => extensions.map((extension) => path.join(folder, name + extension)))
    .find(isExecutable);
}

function isExecutable(file: string): boolean {
  try {
    fs.accessSync(file, fs.constants.X_OK);
    return fs.statSync(file).isFile();
  } catch {
    return false;
  }
}
