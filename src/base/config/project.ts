import fs from 'node:fs';
import path from 'node:path';
import { isJsonObject } from '../files/json.ts';

export const PROJECT_FILE = '.sidecar.json';
export const PROJECT_FOLDER = '.sidecar';

const THRESHOLD =
  /^autoSkills\.\w+\.(editThreshold|attemptThreshold|maxIterations|cooldownMinutes|artifactDir)$/;
const SWITCH = /^(autoSkills(\.\w+)?|skills\.[\w-]+|monitoring)\.enabled$/;
const MODE = /^autoSkills\.\w+\.mode$/;

export type Setting = [path: string[], value: unknown];

/** The nearest folder with files for sidecar, from `dir` up to the top of its repository. */
export function findProjectDir(dir: string): string | undefined {
  return findProjectDirs(dir)[0];
}

/** Nearest first. */
export function findProjectDirs(dir: string): string[] {
  const has = (name: string) => fs.existsSync(path.join(dir, name));
  const parent = path.resolve(dir, '..');
  const above = parent === path.resolve(dir) || has('.git') ? [] : findProjectDirs(parent);
  return has(PROJECT_FILE) || has(PROJECT_FOLDER) ? [fs.realpathSync(dir), ...above] : above;
}

/** Without trust, a project's file may make sidecar do less, but never send, spend or allow more. */
export function needsNoTrust([keys, value]: Setting): boolean {
  const key = keys.join('.');
  return (
    THRESHOLD.test(key) ||
    (SWITCH.test(key) && value === false) ||
    (MODE.test(key) && value === 'ask') ||
    addsGuard([keys, value])
  );
}

export function addsGuard([keys, value]: Setting): boolean {
  return (keys[0] === 'guards' && value !== false) || keys.join('.') === 'approvals.deny';
}

export function settingsIn(data: unknown, keys: string[] = []): Setting[] {
  if (!isJsonObject(data)) return [[keys, data]];
  return Object.entries(data).flatMap(([key, value]) => settingsIn(value, [...keys, key]));
}

/** Returns `data` with the setting applied. A list is appended to the existing list. */
export function withSetting(data: unknown, [[key, ...rest], value]: Setting): unknown {
  if (key === undefined) return Array.isArray(data) && Array.isArray(value) ? data.concat(value) : value;
  const object = isJsonObject(data) ? data : {};
  return { ...object, [key]: withSetting(object[key], [rest, value]) };
}
