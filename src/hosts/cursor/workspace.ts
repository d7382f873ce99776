import path from 'node:path';
import { homeDir } from '../../base/config/paths.ts';

/** The folder that Cursor has open, for the MCP server. Undefined in a window that has none. */
export function cursorWorkspace(): string | undefined {
  const named = process.env.SIDECAR_WORKSPACE?.replace(/^~(?=$|[\\/])/, () => homeDir()) ?? '';
  // If Cursor could not expand the variable, it is empty or still reads `${workspaceFolder}`.
  const folder = path.resolve(path.isAbsolute(named) ? named : '.');
  const isProject = folder !== path.resolve(homeDir()) && folder !== path.dirname(folder);
  return isProject ? folder : undefined;
}
