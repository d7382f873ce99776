import { cancel, intro, log, note, outro } from '@clack/prompts';
import { loadConfig } from '../../base/config/load.ts';
import type { Config } from '../../base/config/schema.ts';
import { bulletList } from '../../base/text/plain.ts';
import { probeLocalServers } from '../../models/catalog/local-servers.ts';
import { describeDefault, usableModels } from '../../models/catalog/models.ts';
import { overview } from '../../models/catalog/overview.ts';
import { savePreferences } from '../../setup/preferences/preferences.ts';
import { EXIT } from '../terminal/output.ts';
import { Cancelled } from './answer.ts';
import { askForKeys } from './keys.ts';
import { askForPreferences } from './preferences.ts';

export async function runWizard(): Promise<void> {
  const config = loadConfig();
  intro('sidecar setup');
  await probeLocalServers(config);
  log.info(whatWasFound(config));
  try {
    await askForKeys(config);
    if (usableModels(config).length === 0) {
      outro('No model is usable yet. Run `sidecar setup` again once you have one.');
      return;
    }
    await savePreferences(await askForPreferences(config));
  } catch (error) {
    if (!(error instanceof Cancelled)) throw error;
    cancel('Cancelled. The config is unchanged; a key that was stored stays.');
    process.exitCode = EXIT.failed;
    return;
  }
  note(describeDefault(loadConfig()), 'Saved');
  outro('Done. Try `sidecar review` in a repository.');
}

function whatWasFound(config: Config): string {
  const reasons = [...new Set(overview(config).models.map(({ reason }) => reason))];
  return reasons.length > 0
    ? `Ready to use:\n${bulletList(reasons)}`
    : 'No model found. Any one of these will do:\n- an API key\n- the Codex, Gemini, Claude Code or OpenCode CLI\n- Ollama or LM Studio, running';
}
