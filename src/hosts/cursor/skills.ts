import fs from 'node:fs';
import path from 'node:path';
import { homeDir } from '../../base/config/paths.ts';
import { cursorDir } from './paths.ts';

/** Cursor also loads skills from these folders, both in the home folder and in the project. */
const OTHER_AGENTS = ['.agents', '.claude', '.codex'];

/** Undefined if Cursor already finds sidecar's skills elsewhere, because it would list each copy. */
export function cursorSkillsDir(project?: string): string | undefined {
  const others = [homeDir(), project ?? []]
    .flat()
    .flatMap((base) => OTHER_AGENTS.map((name) => path.join(base, name)));
  const loaded = project === undefined ? others : [...others, cursorDir()];
  const isCovered = loaded.some((dir) => fs.existsSync(path.join(dir, 'skills', 'sidecar', 'SKILL.md')));
  return isCovered ? undefined : path.join(cursorDir(project), 'skills');
}

export function skillsDirIfNeeded(filled: string[], project?: string): string | undefined {
  const isCovered = OTHER_AGENTS.some((name) =>
    filled.includes(path.join(project ?? homeDir(), name, 'skills')),
  );
  return isCovered ? undefined : path.join(cursorDir(project), 'skills');
}
