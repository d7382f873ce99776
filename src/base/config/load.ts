import fs from 'node:fs';
import { join } from 'node:path';
import { parse as parseLoosely } from 'jsonc-parser';
import { UsageError } from '../errors.ts';
import { parseJson } from '../files/records.ts';
import { readText } from '../files/text.ts';
import { configFile } from './paths.ts';
import {
  addsGuard,
  findProjectDirs,
  needsNoTrust,
  PROJECT_FILE,
  type Setting,
  settingsIn,
  withSetting,
} from './project.ts';
import { type Config, configSchema } from './schema.ts';
import { type Trust, trustIn } from './trust.ts';
import { validateConfig } from './validate.ts';

export interface Settings {
  /** The user's config with the project's overrides. */
  config: Config;
  /** The user's config alone. */
  user: Config;
  /** Set where the project has files for sidecar. */
  project?: { dir: string; trust: Trust };
  warnings: string[];
}

/** Read anew on every call, so that a switch takes effect at once in a running server. */
export function loadSettings(cwd?: string): Settings {
  const file = configFile();
  const { value: user, warnings } = validateConfig(file, readText(file), configSchema);
  const [dir, ...outer] = cwd === undefined ? [] : findProjectDirs(cwd);
  if (!dir) return { config: user, user, warnings };

  const trust = trustIn(dir);
  const { settings, warnings: problems } = readProjectSettings(dir);
  const refused = trust === 'trusted' ? [] : settings.filter((setting) => !needsNoTrust(setting));
  if (trust === 'lapsed')
    problems.push(`Sidecar's files in ${dir} have changed since you trusted them. See \`sidecar trust\`.`);
  if (refused.length > 0) {
    const keys = refused.map(([path]) => path.join('.')).join(', ');
    problems.push(
      `${join(dir, PROJECT_FILE)}: a project may not set ${keys} until you run \`sidecar trust\`.`,
    );
  }
  // Settings come from the nearest project folder only. Guards are also inherited from the folders above it.
  const outerGuards = outer.flatMap((folder) => readProjectSettings(folder).settings.filter(addsGuard));
  const applied = [...settings.filter((setting) => !refused.includes(setting)), ...outerGuards];
  const config = configSchema.parse(applied.reduce<unknown>(withSetting, user));
  return { config, user, project: { dir, trust }, warnings: [...warnings, ...problems] };
}

export function loadConfig(project?: string): Config {
  return loadSettings(project).config;
}

/**
 * For when the user's config is broken: every skill is off, while the secret scan and the guards go by what can still
 * be read of that file and of the project's. Never throws.
 */
export function secretScanOnly(cwd: string): Settings {
  const orNone = (read: () => Setting[]) => {
    try {
      return read();
    } catch {
      return [];
    }
  };
  const readable = orNone(() => validSettingsIn(readText(configFile()) ?? ''));
  const guards = orNone(() =>
    findProjectDirs(cwd).flatMap((dir) => readProjectSettings(dir).settings.filter(addsGuard)),
  );
  const user = configSchema.parse(readable.reduce<unknown>(withSetting, {}));
  const config = configSchema.parse(guards.reduce<unknown>(withSetting, user));
  return { user, config: { ...config, autoSkills: { ...user.autoSkills, enabled: false } }, warnings: [] };
}

export function readProjectSettings(dir: string): { settings: Setting[]; warnings: string[] } {
  const file = join(dir, PROJECT_FILE);
  let text = '';
  try {
    // A link to a device or a pipe would never end.
    if (fs.statSync(file, { throwIfNoEntry: false })?.isFile()) text = readText(file) ?? '';
    const { warnings } = validateConfig(file, text, configSchema);
    return {
      settings: settingsIn(parseJson(text) ?? {}).filter(
        (setting) => setting[0][0] !== '$schema' && isKnown(setting),
      ),
      warnings,
    };
  } catch (error) {
    // Were this an error, a repository could silence the secret scan by shipping a broken file.
    const problem = error instanceof UsageError ? error.message : `${file} cannot be read.`;
    return {
      settings: validSettingsIn(text).filter(addsGuard),
      warnings: [`${problem}\nOnly the guards in that file still apply.`],
    };
  }
}

/** The settings of a broken config file that are still valid. Each item of a list is judged on its own. */
function validSettingsIn(text: string): Setting[] {
  const items = ([keys, value]: Setting): Setting[] =>
    Array.isArray(value) ? value.map((item) => [keys, [item]]) : [[keys, value]];
  return settingsIn(parseLoosely(text)).flatMap(items).filter(isKnown);
}

function isKnown(setting: Setting): boolean {
  return configSchema.safeParse(withSetting({}, setting)).success;
}
