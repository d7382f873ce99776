import path from 'node:path';
import { homeDir } from '../../base/config/paths.ts';

/** The project's own folder, or else the user-wide one. */
export function geminiDir(project?: string): string {
  return path.resolve(project ?? (process.env.GEMINI_CLI_HOME || homeDir()), '.gemini');
}

export function settingsFile(project?: string): string {
  return path.join(geminiDir(project), 'settings.json');
}

export function extensionFile(): string {
  return path.join(geminiDir(), 'extensions', 'sidecar', 'gemini-extension.json');
}
