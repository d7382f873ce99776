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

/**
 * The folders that package managers add to the PATH while they run a script: `node_modules/.bin` for npm, npx, pnpm,
 * Bun and Yarn 1, and a temporary `xfs-<hex>` folder for later versions of Yarn.
 */
const PACKAGE_BIN_FOLDER = /[\\/](node_modules[\\/]\.bin|xfs-[\da-f]{8})$/i;

/**
 * The agent's executable on the PATH. The user's own install wins over a project's dependency, wherever each is listed.
 * A relative entry is skipped: it would let a repository supply the program.
 */
export function findAgent(name: AgentName, platform = process.platform): string | undefined {
  const extensions = platform === 'win32' ? ['.exe', '.cmd'] : [''];
  const programs = (process.env.PATH ?? '')
    .split(path.delimiter)
    .filter((folder) => path.isAbsolute(folder))
    .flatMap((folder) => extensions.map((extension) => path.join(folder, name + extension)))
    .filter(isExecutable);
  return programs.find((program) => !isProjectDependency(program)) ?? programs[0];
}

/** Whether a program is on the PATH as some project's dependency, and not because the user installed it. */
export function isProjectDependency(program: string): boolean {
  // Only the folder's links are followed: a global install is itself a link into a node_modules folder.
  const folder = path.dirname(program);
  return PACKAGE_BIN_FOLDER.test(folder) || PACKAGE_BIN_FOLDER.test(realFolder(folder));
}

function realFolder(folder: string): string {
  try {
    return fs.realpathSync(folder);
  } catch {
    return folder;
  }
}

function isExecutable(file: string): boolean {
  try {
    fs.accessSync(file, fs.constants.X_OK);
    return fs.statSync(file).isFile();
  } catch {
    return false;
  }
}
