import { cancel, intro, note, outro } from '@clack/prompts';
import { loadConfig } from '../../base/config/load.ts';
import type { Config } from '../../base/config/schema.ts';
import { bulletList } from '../../base/text/plain.ts';
import { probeLocalServers } from '../../models/catalog/local-servers.ts';
import { describeDefault, usableModels } from '../../models/catalog/models.ts';
import { overview } from '../../models/catalog/overview.ts';
import { savePreferences } from '../../setup/preferences/preferences.ts';
import { EXIT } from '../terminal/output.ts';
import { askForAllowRules } from './allow-rules.ts';
import { Cancelled } from './answer.ts';
import { askForPreferences } from './preferences.ts';
import { say } from './say.ts';
import { askForSources } from './sources.ts';

export async function runWizard(): Promise<void> {
  const initial = loadConfig();
  intro('sidecar setup');
  await probeLocalServers(initial);
  say('info', whatWasFound(initial));
  try {
    const picked = await askForSources();
    const config = loadConfig();
    if (usableModels(config).length === 0) {
      outro('No model is usable yet. Run `sidecar setup` again once you have one.');
      return;
    }
    const preferences = await askForPreferences(config, picked);
    await askForAllowRules();
    await savePreferences(preferences);
  } catch (error) {
    if (!(error instanceof Cancelled)) throw error;
    cancel('Cancelled. A key or server that was stored stays; nothing else changed.');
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
    : 'No model found. Any one of these will do:\n- an API key\n- the Codex, Gemini, Claude Code or OpenCode CLI\n- Ollama or LM Studio, running\n- your own OpenAI-compatible server';
}
