import { homedir } from 'node:os';
import path from 'node:path';

// hooks/common.sh works out the same two folders; keep them in step.

export function homeDir(): string {
  return process.env.HOME || homedir();
}

export function configDir(): string {
  return ownDir(process.env.SIDECAR_CONFIG_DIR, process.env.XDG_CONFIG_HOME, '.config');
}

export function configFile(): string {
  return path.join(configDir(), 'config.json');
}

export function statePath(...parts: string[]): string {
  const stateDir = ownDir(process.env.SIDECAR_STATE_DIR, process.env.XDG_STATE_HOME, '.local/state');
  return path.join(stateDir, ...parts);
}

function ownDir(override: string | undefined, xdgBase: string | undefined, homeBase: string): string {
  return path.resolve(override || path.join(xdgBase || path.join(homeDir(), homeBase), 'sidecar'));
}
