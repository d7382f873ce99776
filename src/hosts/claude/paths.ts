import path from 'node:path';
import { homeDir } from '../../base/config/paths.ts';

export function claudeDir(): string {
  return path.resolve(process.env.CLAUDE_CONFIG_DIR || path.join(homeDir(), '.claude'));
}

export function claudeSettingsFile(): string {
  return path.join(claudeDir(), 'settings.json');
}

/** The file of user-wide MCP servers. It is next to `~/.claude`, or inside `CLAUDE_CONFIG_DIR` if that is set. */
export function claudeMcpFile(): string {
  return path.resolve(process.env.CLAUDE_CONFIG_DIR || homeDir(), '.claude.json');
}

export function localSettingsFile(project: string): string {
  return path.join(project, '.claude', 'settings.local.json');
}

export function projectMcpFile(project: string): string {
  return path.join(project, '.mcp.json');
}
