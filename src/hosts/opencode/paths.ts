import fs from 'node:fs';
import path from 'node:path';
import { homeDir } from '../../base/config/paths.ts';
import { readText } from '../../base/files/text.ts';
import type { Project } from '../kit/installer.ts';
import { MARKER } from '../kit/launch.ts';

/** Holds plugins, skills and commands. */
export function opencodeDir(project?: Project): string {
  if (project) return path.join(project.dir, '.opencode');
  return path.resolve(process.env.XDG_CONFIG_HOME || path.join(homeDir(), '.config'), 'opencode');
}

export function loaderFile(project?: Project): string {
  return path.join(opencodeDir(project), 'plugins', 'sidecar.js');
}

/** OpenCode merges these. The later ones win. */
export function configFiles(project?: Project): string[] {
  const folders = [...(project ? [project.dir] : []), opencodeDir(project)];
  return folders.flatMap((folder) =>
    ['opencode.json', 'opencode.jsonc'].map((name) => path.join(folder, name)),
  );
}

/** The config file that has our server, or else the one with the highest precedence. */
export function configFile(project?: Project): string {
  const existing = configFiles(project).filter((file) => fs.existsSync(file));
  return (
    existing.findLast((file) => readText(file)?.includes(MARKER)) ??
    existing.at(-1) ??
    path.join(opencodeDir(project), 'opencode.json')
  );
}
