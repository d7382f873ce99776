import path from 'node:path';
import * as z from 'zod';
import type { Settings } from '../../base/config/load.ts';
import { entriesOf, nearestByName, type ScopedEntry } from '../../base/config/scopes.ts';
import { listFolderIfReadable } from '../../base/files/folders.ts';
import { listField, readDocument, textField } from './document.ts';

const triggerSchema = z
  .object({
    command: z.union([z.string().transform((pattern) => [pattern]), z.array(z.string())]).default([]),
    paths: listField.transform((globs) => globs ?? []),
    turnEnd: z.boolean().default(false),
  })
  .refine(({ command, paths, turnEnd }) => command.length + paths.length > 0 || turnEnd);

const fieldsSchema = z.object({
  name: textField,
  description: textField,
  required_env_vars: listField,
  platforms: listField,
  trigger: z.unknown().optional(),
});

const INVALID_TRIGGER = 'its trigger needs command, paths or turnEnd: true';

const PLATFORM_NAMES: Partial<Record<string, string[]>> = { darwin: ['macos', 'mac'], win32: ['windows'] };

export type SkillTrigger = z.infer<typeof triggerSchema>;

/** A skill of the user's or a project's; `path` is its folder. */
export interface CustomSkill extends ScopedEntry {
  name: string;
  description: string;
  trigger?: SkillTrigger;
  /** Its requirements that this machine does not meet, as phrases to show to the user. */
  unmet: string[];
}

export function listCustomSkills(settings: Pick<Settings, 'project'>): CustomSkill[] {
  return nearestByName(entriesOf('skills', settings).flatMap((entry) => readSkill(entry) ?? []));
}

export function readSkill(entry: ScopedEntry): CustomSkill | undefined {
  const document = readDocument(path.join(entry.path, 'SKILL.md'), entry);
  if (!document) return undefined;
  const {
    name,
    description = '',
    required_env_vars: variables = [],
    platforms = [],
    trigger: declared,
  } = fieldsSchema.parse(document.fields);
  const trigger = triggerSchema.safeParse(declared).data;
  const here = [process.platform, ...(PLATFORM_NAMES[process.platform] ?? [])];
  const unmet = [
    ...variables.filter((variable) => !process.env[variable]).map((variable) => `${variable} is not set`),
    ...(platforms.length === 0 || platforms.some((platform) => here.includes(platform.toLowerCase()))
      ? []
      : [`it is for ${platforms.join(', ')}`]),
    ...(declared && !trigger ? [INVALID_TRIGGER] : []),
  ];
  return { ...entry, name: name || path.basename(entry.path), description, trigger, unmet };
}

/** The skills that the user may take to be on, but that cannot fire as they are written. */
export function listBrokenSkills(settings: Settings): { file: string; problem: string }[] {
  return entriesOf('skills', settings).flatMap((entry) => {
    const file = path.join(entry.path, 'SKILL.md');
    if (!entry.trusted || !listFolderIfReadable(entry.path).includes('SKILL.md')) return [];
    const skill = readSkill(entry);
    if (!skill) return { file, problem: 'it is not a readable file of 1 MB or less' };
    const isOn = settings.config.skills[skill.name]?.enabled !== false;
    return isOn && skill.unmet.includes(INVALID_TRIGGER) ? { file, problem: INVALID_TRIGGER } : [];
  });
}

/** Undefined for a skill that is on. */
export function whySkillIsOff(
  { name, trusted, unmet }: CustomSkill,
  { config }: Settings,
): string | undefined {
  if (config.skills[name]?.enabled === false) return 'its own switch is off';
  return trusted ? unmet[0] : 'the project is not trusted; see `sidecar trust`';
}
