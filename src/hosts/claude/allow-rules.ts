import * as z from 'zod';
import { parseJson } from '../../base/files/records.ts';
import { readText } from '../../base/files/text.ts';
import type { ManagedFile } from '../kit/installer.ts';
import { type JsonEntries, jsonFile } from '../kit/json-file.ts';
import { listEntries } from '../kit/list-entries.ts';
import { claudeSettingsFile } from './paths.ts';

/** The MCP tools that send nothing to a model. */
export const LOCAL_TOOLS = ['status', 'read', 'list', 'guide', 'abort'].map((name) => `sidecar_${name}`);

const SERVER_RULE = 'mcp__sidecar';
const RULES = LOCAL_TOOLS.map((tool) => `${SERVER_RULE}__${tool}`);
const entries = listEntries('permissions', 'allow', RULES);

const settingsSchema = z.object({ permissions: z.object({ allow: z.array(z.unknown()) }) });

/** The user's settings, for adding the rules and nothing else. */
export function allowRulesFile(): ManagedFile {
  return jsonFile({ file: claudeSettingsFile(), holds: 'allow rules' }, [entries]);
}

/** An install adds no rule, and does not bring back one that the user deleted. An uninstall removes those we added. */
export const earlierAllowRules: JsonEntries = { ...entries, add: () => undefined };

export function allowsLocalTools(): boolean {
  const settings = settingsSchema.safeParse(parseJson(readText(claudeSettingsFile()) ?? '')).data;
  const has = (rule: string) => settings?.permissions.allow.includes(rule) ?? false;
  return has(SERVER_RULE) || has(`${SERVER_RULE}__*`) || RULES.every(has);
}
