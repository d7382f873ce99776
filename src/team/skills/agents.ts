import fs from 'node:fs';
import path from 'node:path';
import * as z from 'zod';
import type { Settings } from '../../base/config/load.ts';
import { entriesOf, nearestByName, type ScopedEntry } from '../../base/config/scopes.ts';
import { listFolderIfReadable } from '../../base/files/folders.ts';
import { claudeDir } from '../../hosts/claude/paths.ts';
import { type Thinking, THINKING_LEVELS } from '../../models/core/engine.ts';
import { type Abilities, abilitiesOf } from './abilities.ts';
import { listField, readDocument, textField } from './document.ts';

const MAX_DEPTH = 2;

const fieldsSchema = z.object({
  name: textField,
  description: textField,
  model: textField,
  thinking: z.enum(THINKING_LEVELS).optional().catch(undefined),
  tools: listField,
  'allowed-tools': listField,
  paths: listField,
});

/** A reviewer or an agent: the same file serves as `--kind NAME` and as `--agent NAME`. */
export interface AgentFile extends ScopedEntry {
  name: string;
  description: string;
  prompt: string;
  model?: string;
  thinking?: Thinking;
  abilities: Abilities;
  /** Globs; empty for every path. */
  paths: string[];
}

export function listAgents(settings: Pick<Settings, 'project'>): AgentFile[] {
  return nearestByName(
    entriesOf('agents', settings).flatMap((entry) =>
      /\.md$/i.test(entry.path) ? (readAgent(entry) ?? []) : [],
    ),
  );
}

/** By name among sidecar's own, then among Claude Code's agents and commands; or by the path of a file. */
export function findAgentFile(name: string, settings: Settings, cwd: string): AgentFile | undefined {
  const own = listAgents(settings).find((agent) => agent.name.toLowerCase() === name.toLowerCase());
  if (own) return own;

  // A file given by path is never trusted: trust covers only `.sidecar`, and an agent may name any path.
  const here = fs.realpathSync(cwd);
  if (/\.md$/i.test(name))
    return readAgent({ scope: 'project', trusted: false, path: path.resolve(here, name) });
  const places: ScopedEntry[] = [
    { scope: 'user', trusted: true, path: claudeDir() },
    { scope: 'project', trusted: false, path: path.join(here, '.claude') },
  ];
  const files = places.flatMap((place) =>
    ['agents', 'commands'].flatMap((folder) =>
      agentsUnder({ ...place, path: path.join(place.path, folder) }),
    ),
  );
  return files.find((file) => [file.name, path.parse(file.path).name].includes(name));
}

/** Claude Code's folders may have folders of their own. */
function agentsUnder(folder: ScopedEntry, depth = MAX_DEPTH): AgentFile[] {
  return listFolderIfReadable(folder.path).flatMap((name) => {
    const entry = { ...folder, path: path.join(folder.path, name) };
    if (/\.md$/i.test(name)) return readAgent(entry) ?? [];
    return depth > 0 ? agentsUnder(entry, depth - 1) : [];
  });
}

/** Fills in `$ARGUMENTS` and `$1`, `$2`, ... as a slash command would. Nothing in the file is ever run. */
export function withArguments(prompt: string, text: string): string {
  const words = text.split(/\s+/);
  return prompt.replace(/\$(?:ARGUMENTS|([1-9])(?![\d.,]\d|\d))/g, (match, position?: string) =>
    position ? words[Number(position) - 1] || match : text,
  );
}

function readAgent(entry: ScopedEntry): AgentFile | undefined {
  const document = readDocument(entry.path, entry);
  if (!document) return undefined;
  const fields = fieldsSchema.parse(document.fields);
  const abilities = abilitiesOf(fields.tools ?? fields['allowed-tools']);
  return {
    ...entry,
    name: fields.name || path.basename(entry.path).replace(/\.md$/i, ''),
    description: fields.description ?? '',
    prompt: document.body.trim(),
    model: entry.trusted && fields.model !== 'inherit' ? fields.model : undefined,
    thinking: fields.thinking,
    abilities: entry.trusted ? abilities : { reads: abilities.reads },
    paths: fields.paths ?? [],
  };
}
