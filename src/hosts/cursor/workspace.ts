import path from 'node:path';
import { homeDir } from '../../base/config/paths.ts';

/** The folder that Cursor has open, for the MCP server. Undefined in a window that has none. */
export function cursorWorkspace(): string | undefined {
  const named = process.env.SIDECAR_WORKSPACE?.replace(/^~(?=$|[\\/])/, () => homeDir()) ?? '';
  // A variable that Cursor could not fill in is empty, or still its own name.
  const folder = path.resolve(path.isAbsolute(named) ? named : '.');
  const isProject = folder !== path.resolve(homeDir()) && folder !== path.dirname(folder);
  return isProject ? folder : undefined;
}
