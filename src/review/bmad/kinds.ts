import * as names from './names.ts';

export type Kind = names.Kind;

export const KIND_LABELS: Record<Kind, string> = {
  brief: 'brief',
  prd: 'PRD',
  spec: 'spec',
  ux: 'UX design',
  architecture: 'architecture',
  epics: 'epics',
  'epic-spec': 'epic tech spec',
  story: 'story',
  'change-proposal': 'change proposal',
  retrospective: 'retrospective',
};

/** The document that a file belongs to. `document` is the file's own path or, for a shard, its folder. */
export interface Placement {
  kind: Kind;
  document: string;
}

/** Where BMAD writes unless it is told otherwise, over all its versions. */
export const DEFAULT_OUTPUT_DIRS = ['_bmad-output', 'docs'];

/**
 * Which checkpoint a file belongs to, from its path alone. With no project to start from, a relative output folder
 * may lie anywhere on the path.
 */
export function checkpointKind(file: string, outputDirs: string[]): Kind | undefined {
  const parts = splitPath(file);
  const tails = parts.map((_, start) => parts.slice(start).join('/'));
  return tails.map((tail) => placeFile(tail, outputDirs)).find(Boolean)?.kind;
}

/** As `checkpointKind`, for a file and output folders that are relative to the same root. */
export function placeFile(file: string, outputDirs: string[]): Placement | undefined {
  if (!names.MARKDOWN.test(file)) return undefined;
  const parts = splitPath(file);
  for (const dir of outputDirs.map(splitPath).sort((a, b) => a.length - b.length)) {
    if (!dir.every((part, index) => part.toLowerCase() === parts[index]?.toLowerCase())) continue;
    const found = classify(parts.slice(dir.length).map(names.plainName));
    if (found) return { kind: found.kind, document: parts.slice(0, dir.length + found.depth).join('/') };
  }
  return undefined;
}

/** `depth` counts the parts of the path that name the document. */
function classify(parts: string[]): { kind: Kind; depth: number } | undefined {
  const folders = parts.slice(0, -1);
  const name = parts.at(-1);
  if (!name || matchesAny(names.WORKING_NOTES, name)) return undefined;
  if (folders.some((folder) => matchesAny(names.OTHER_FOLDERS, folder))) return undefined;

  const shardAt = folders.findLastIndex((folder) => shardedKind(folder) ?? names.STORY_FOLDER.test(folder));
  const shardOf = shardedKind(folders[shardAt] ?? '');
  const kind = fileKind(name, folders);
  // A shard can have any name, so its folder decides the kind. Only an epics folder also holds other documents.
  const standsAlone = !shardOf || (shardOf === 'epics' && kind && names.FILED_WITH_EPICS.includes(kind));
  if (standsAlone) return kind && { kind, depth: parts.length };
  return { kind: shardOf, depth: shardAt + 1 };
}

function shardedKind(folder: string): Kind | undefined {
  return names.SHARDED_FOLDERS.find(([pattern]) => pattern.test(folder))?.[1];
}

function fileKind(name: string, folders: string[]): Kind | undefined {
  const amongStories = folders.length === 0 || folders.some((folder) => names.SPRINT_FOLDER.test(folder));
  if (amongStories && names.NUMBERED_STORY.test(name)) return 'story';

  const named = names.FILES.find(([pattern]) => pattern.test(name));
  if (named) return named[1];
  if (folders.some((folder) => names.STORY_FOLDER.test(folder))) return 'story';
  return folders.length > 0 && amongStories && names.PREFIXED_STORY.test(name) ? 'story' : undefined;
}

function matchesAny(patterns: RegExp[], name: string): boolean {
  return patterns.some((pattern) => pattern.test(name));
}

function splitPath(file: string): string[] {
  return file.split(/[\\/]/).filter((part) => part && part !== '.');
}
