import path from 'node:path';
import { homeDir } from '../../base/config/paths.ts';

/** The user-wide folder, or a project's. Both hold the same files. */
export function codexDir(project?: string): string {
  if (project !== undefined) return path.join(project, '.codex');
  return path.resolve(process.env.CODEX_HOME || path.join(homeDir(), '.codex'));
}

export function codexConfigFile(project?: string): string {
  return path.join(codexDir(project), 'config.toml');
}

export function codexHooksFile(project?: string): string {
  return path.join(codexDir(project), 'hooks.json');
}
