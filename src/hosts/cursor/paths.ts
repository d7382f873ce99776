import path from 'node:path';
import { homeDir } from '../../base/config/paths.ts';

/** A project's folder has the same layout as the user-wide one. */
export function cursorDir(project = homeDir()): string {
  return path.resolve(project, '.cursor');
}

export function hooksFile(project?: string): string {
  return path.join(cursorDir(project), 'hooks.json');
}

export function mcpFile(project?: string): string {
  return path.join(cursorDir(project), 'mcp.json');
}
