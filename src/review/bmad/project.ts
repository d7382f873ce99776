import fs from 'node:fs';
import path from 'node:path';
import { configuredFolders } from './config.ts';
import { relativeInside } from './files.ts';
import { LAYOUTS } from './layouts.ts';

export interface Project {
  root: string;
  /** Relative to the root and inside it. Empty text stands for the root itself. */
  outputDirs: string[];
}

/** The projects that have BMAD installed and hold `file`, nearest first. */
export function* projectsAbove(file: string, artifactDir?: string): Generator<Project, void> {
  for (let below = file, root = path.dirname(file); root !== below; below = root, root = path.dirname(root)) {
    // An upgrade leaves the older version's files behind, and its documents stay in use.
    const installed = LAYOUTS.filter(({ markers }) =>
      markers.some((marker) => fs.existsSync(path.join(root, marker))),
    );
    if (installed.length === 0) continue;

    const folders = installed.flatMap(({ defaultOutput, configs }) => [
      defaultOutput,
      ...configuredFolders(root, configs),
    ]);
    if (artifactDir) folders.push(artifactDir);
    yield { root, outputDirs: [...new Set(folders.flatMap((folder) => relativeInside(root, folder) ?? []))] };
  }
}
