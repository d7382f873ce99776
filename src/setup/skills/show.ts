import fs from 'node:fs';
import path from 'node:path';
import { loadSettings } from '../../base/config/load.ts';
import { UsageError } from '../../base/errors.ts';
import { readForEdit } from '../../base/files/edit.ts';
import { isFolder } from '../../base/files/folders.ts';
import { findAgentFile } from '../../team/skills/agents.ts';
import { readDocument } from '../../team/skills/document.ts';
import { findSkill } from './list.ts';

export interface ShownDocument {
  file: string;
  frontMatter: Record<string, unknown>;
  body: string;
}

/** Reads a skill or an agent file, given its name or its path. */
export function showDocument(nameOrPath: string, cwd: string): ShownDocument {
  const named = /[/\\.]/.test(nameOrPath) ? undefined : pathOf(nameOrPath, cwd);
  const found = named ?? path.resolve(cwd, nameOrPath);
  const file = isFolder(found) ? path.join(found, 'SKILL.md') : found;
  const document = readDocument(file, { trusted: true });
  if (document) {
    // Loading tolerates text that is not UTF-8. This call throws for it, so that the author learns which line is wrong.
    readForEdit(file);
    return { file, frontMatter: document.fields, body: document.body.trim() };
  }
  throw new UsageError(
    fs.existsSync(file)
      ? `${file} is not a readable file of 1 MB or less.`
      : `There is no skill, agent or file named "${nameOrPath}". See: sidecar skills list`,
  );
}

function pathOf(name: string, cwd: string): string | undefined {
  const settings = loadSettings(cwd);
  return (findSkill(name, settings) ?? findAgentFile(name, settings, cwd))?.path;
}
