import { buffer } from 'node:stream/consumers';
import { type Command, InvalidArgumentError, Option } from 'commander';
import { loadConfig } from '../../base/config/load.ts';
import type { Config } from '../../base/config/schema.ts';
import { UsageError } from '../../base/errors.ts';
import { decodeText } from '../../base/files/text.ts';
import { paragraphs } from '../../base/text/template.ts';
import {
  chooseDefault,
  describeDefault,
  refreshLocalServers,
  whyNoDefault,
} from '../../models/catalog/models.ts';
import { keyVariableInUse } from '../../models/core/credentials.ts';
import { formatUsd } from '../../models/core/usage.ts';
import { keySlotOf, keySlots } from '../../setup/preferences/keys.ts';
import { currentMode, MODES, parseUsd, type Preferences } from '../../setup/preferences/preferences.ts';
import { type NewKey, setUpUnattended } from '../../setup/preferences/unattended.ts';
import { note, print, printJson } from '../terminal/output.ts';
import { table } from '../terminal/table.ts';

interface Flags extends Omit<Preferences, 'default'> {
  provider?: string;
  keyStdin?: boolean;
  keyEnv?: string;
  check: boolean;
  default?: string | false;
  allowLocalTools?: boolean;
  json?: boolean;
}

export function define(command: Command): void {
  // No flag takes the key itself: a command line shows in the process list and the shell's history.
  command
    .option('--provider <name>', 'store a key for this provider')
    .addOption(new Option('--key-stdin', 'read the key from standard input').conflicts('keyEnv'))
    .option('--key-env <variable>', 'read the key from this environment variable')
    .option('--no-check', 'store the key without trying it')
    .option('--default <model>', 'the default model', modelName)
    .option('--no-default', 'let sidecar choose the default model')
    .addOption(new Option('--mode <mode>', 'offer a second opinion first, or run it unasked').choices(MODES))
    .option('--daily-budget <usd>', 'what automatic runs may cost in a day', usd)
    .option('--allow-local-tools', 'let Claude Code call the tools that send nothing without asking')
    .option('--json', 'print the resulting settings as JSON')
    .addHelpText('after', '\nWithout options, setup asks its questions in the terminal.')
    .action(async (flags: Flags) => {
      const hasFlags = Object.keys(flags).some((name) => command.getOptionValueSource(name) === 'cli');
      await (hasFlags ? applyFlags(flags) : startWizard());
    });
}

async function startWizard(): Promise<void> {
  if (!process.stdin.isTTY || !process.stdout.isTTY) {
    throw new UsageError(
      'Setup needs a terminal for its questions. Run it in one, or give flags, such as: sidecar setup --provider openrouter --key-stdin --default gemini --mode ask',
    );
  }
  await (await import('../wizard/index.ts')).runWizard();
}

async function applyFlags(flags: Flags): Promise<void> {
  const preferences = { ...flags, default: flags.default === false ? null : flags.default };
  for (const notice of await setUpUnattended(preferences, await newKeyOf(flags))) note(notice);
  const config = loadConfig();
  await refreshLocalServers(config);
  printSettings(config, flags);
}

async function newKeyOf({ provider, keyStdin, keyEnv, check }: Flags): Promise<NewKey | undefined> {
  const hasSource = keyStdin ?? keyEnv !== undefined;
  if (provider === undefined && !hasSource) return undefined;
  if (provider === undefined || !hasSource)
    throw new UsageError('To store a key, give --provider with either --key-stdin or --key-env.');
  const slot = keySlotOf(loadConfig(), provider);
  const key = keyEnv === undefined ? await pipedText() : process.env[keyEnv];
  if (key === undefined)
    throw new UsageError('The variable that --key-env names is not set. Give its name, not the key itself.');
  return { slot, key: key.trim(), check };
}

async function pipedText(): Promise<string> {
  if (process.stdin.isTTY)
    throw new UsageError('A key typed here would show on screen. Pipe it in, or run `sidecar setup` alone.');
  return decodeText(await buffer(process.stdin)).text;
}

function printSettings(config: Config, { json }: Flags): void {
  const settings = {
    default: chooseDefault(config) ?? null,
    remedy: whyNoDefault(config),
    keys: keySlots(config).flatMap(({ provider }) => (keyVariableInUse(provider) ? [provider.name] : [])),
    mode: currentMode(config),
    budget: { dailyUsd: config.budget.dailyUsd, hourlyRuns: config.budget.hourlyRuns },
  };
  if (json) {
    printJson(settings);
    return;
  }
  const rows = [
    ['Keys', settings.keys.join(', ') || 'none'],
    ['Mode', settings.mode],
    ['Daily budget', formatUsd(settings.budget.dailyUsd)],
  ];
  print(paragraphs(describeDefault(config), table(rows)));
}

function modelName(text: string): string {
  if (text.trim()) return text.trim();
  throw new InvalidArgumentError('Expected an alias, provider/id or cli/<agent>.');
}

function usd(text: string): number {
  const amount = parseUsd(text);
  if (amount !== undefined) return amount;
  throw new InvalidArgumentError('Expected an amount such as 5 or 0.50.');
}
