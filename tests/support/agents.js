import fs from 'node:fs';
import path from 'node:path';
import { claudeProgram, QUIET_CLAUDE } from './claude.js';
import { checkout, tempDir } from './files.js';

// The pinned agent CLIs. `npm run test:slow` installs all but Claude Code, from tests/agents.

const packages = path.join(checkout, 'tests/agents/node_modules');

const PROGRAMS = {
  claude: claudeProgram,
  codex: path.join(packages, '.bin/codex'),
  gemini: path.join(packages, '.bin/gemini'),
  // Its platform package holds the program, so no install script has to run.
  opencode: path.join(packages, `opencode-${process.platform}-${process.arch}/bin/opencode`),
};

const SETUPS = {
  claude: (url) => ({
    files: {},
    env: { ...QUIET_CLAUDE, ANTHROPIC_BASE_URL: url, ANTHROPIC_AUTH_TOKEN: 'dummy' },
  }),
  codex: (url) => ({
    files: {
      '.codex/config.toml': `model = "gpt-5.5"
model_provider = "loopback"
check_for_update_on_startup = false

[analytics]
enabled = false

[features]
apps = false
plugins = false

[model_providers.loopback]
name = "Loopback"
base_url = "${url}/v1"
env_key = "LOOPBACK_KEY"
`,
    },
    env: { LOOPBACK_KEY: 'dummy' },
  }),
  gemini: (url) => ({
    files: {
      '.gemini/settings.json': {
        general: { enableAutoUpdate: false, enableAutoUpdateNotification: false },
        model: { name: 'gemini-2.5-pro' },
        privacy: { usageStatisticsEnabled: false },
        security: { auth: { selectedType: 'gemini-api-key' } },
        telemetry: { enabled: false },
      },
    },
    env: { GEMINI_API_KEY: 'dummy', GOOGLE_GEMINI_BASE_URL: url },
  }),
  opencode: (url) => ({
    files: {
      '.config/opencode/opencode.json': {
        $schema: 'https://opencode.ai/config.json',
        autoupdate: false,
        share: 'disabled',
        enabled_providers: ['loopback'],
        model: 'loopback/m',
        provider: {
          loopback: {
            npm: '@ai-sdk/openai-compatible',
            options: { baseURL: `${url}/v1`, apiKey: 'dummy' },
            models: { m: {} },
          },
        },
      },
    },
    env: {
      OPENCODE_DISABLE_AUTOUPDATE: '1',
      OPENCODE_DISABLE_LSP_DOWNLOAD: '1',
      OPENCODE_DISABLE_MODELS_FETCH: '1',
      npm_config_offline: 'true',
    },
  }),
};

/**
 * What points an agent at a `startModel` server, with telemetry and update checks off: `files` to write in a
 * throwaway home, and `env` to add to its variables. `bin` is a folder for the PATH that holds this agent alone.
 */
export function agentSetup(name, model) {
  const program = PROGRAMS[name];
  if (!fs.existsSync(program)) throw new Error(`${name} is not installed. Run npm run test:slow.`);
  const bin = tempDir('bin-');
  fs.symlinkSync(program, path.join(bin, name));
  return { program, bin, ...SETUPS[name](model.url) };
}
