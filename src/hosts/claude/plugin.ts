import { isJsonObject } from '../../base/files/json.ts';
import { parseJson } from '../../base/files/records.ts';
import { readText } from '../../base/files/text.ts';
import { claudeSettingsFile } from './paths.ts';

export const PLUGIN_ID = 'sidecar@sidecar';

/** Whether the user has switched on our plugin, for all projects. */
export function hasPlugin(): boolean {
  const settings = parseJson(readText(claudeSettingsFile()) ?? '');
  return (
    isJsonObject(settings) &&
    isJsonObject(settings.enabledPlugins) &&
    settings.enabledPlugins[PLUGIN_ID] === true
  );
}
