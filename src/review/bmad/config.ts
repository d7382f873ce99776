import path from 'node:path';
import { parse as parseToml } from 'smol-toml';
import { parse as parseYaml } from 'yaml';
import { isJsonObject } from '../../base/files/json.ts';
import { readInside } from './files.ts';

type Settings = Map<string, string>;

/** Settings that name a folder of documents. */
const FOLDER_KEYS = [
  'output_folder',
  'planning_artifacts',
  'implementation_artifacts',
  'sprint_artifacts',
  'dev_story_location',
  'devStoryLocation',
];

/** Settings of version 4 that name one document, whole or sharded. */
const DOCUMENT_KEYS = ['prdFile', 'prdShardedLocation', 'architectureFile', 'architectureShardedLocation'];

/** The tables that hold those settings. Other modules use the same keys for their own output. */
const SECTIONS = [[], ['prd'], ['architecture'], ['core'], ['modules', 'bmm']];

// Settings may refer to each other in a circle.
const MAX_NESTING = 4;
const MAX_PATH_LENGTH = 1024;

/**
 * The output folders that a project's BMAD config files name. An override adds a folder instead of replacing one,
 * because older documents are still in the earlier folder.
 */
export function configuredFolders(root: string, configs: string[]): string[] {
  const settings: Settings = new Map();
  const valuesOf = (keys: string[]) => keys.flatMap((key) => expand(settings.get(key), settings) ?? []);
  settings.set('directory_name', path.basename(root)).set('project-root', '.').set('project_root', '.');

  return configs.flatMap((config) => {
    for (const [key, value] of readSettings(root, config)) settings.set(key, value);
    return [...valuesOf(FOLDER_KEYS), ...valuesOf(DOCUMENT_KEYS).map((file) => path.posix.dirname(file))];
  });
}

function readSettings(root: string, config: string): [string, string][] {
  const data = parse(config, readInside(root, config));
  return SECTIONS.flatMap((keys) => {
    const section = keys.reduce((table, key) => (isJsonObject(table) ? table[key] : undefined), data);
    return Object.entries(isJsonObject(section) ? section : {}).filter(
      (entry): entry is [string, string] => typeof entry[1] === 'string',
    );
  });
}

function parse(config: string, text: string): unknown {
  try {
    return config.endsWith('.toml')
      ? parseToml(text)
      : parseYaml(text, { logLevel: 'error', uniqueKeys: false });
  } catch {
    // BMAD reports its own broken config; the default folders still apply.
    return undefined;
  }
}

/** Fills in `{other_setting}`. A placeholder that only a workflow can fill ends the path at the folder above it. */
function expand(value: string | undefined, settings: Settings): string | undefined {
  let text = value?.trim() ?? '';
  for (let round = 0; round < MAX_NESTING; round++) {
    text = text
      .slice(0, MAX_PATH_LENGTH)
      .replace(
        /\{\{?([\w-]+)\}\}?/g,
        (whole, key: string) => settings.get(key)?.slice(0, MAX_PATH_LENGTH) ?? whole,
      );
  }
  const parts = text.split(/[\\/]/);
  const open = parts.findIndex((part) => part.includes('{'));
  if (open < 0) return parts.join('/') || undefined;
  const known = parts.slice(0, open);
  return known.some((part) => part && part !== '.') ? known.join('/') : undefined;
}
