import { note, select, text } from '@clack/prompts';
import type { Config } from '../../base/config/schema.ts';
import { defaultModelName, usableModels } from '../../models/catalog/models.ts';
import { autoNotice, currentMode, parseUsd, type Preferences } from '../../setup/preferences/preferences.ts';
import { answer } from './answer.ts';

/**
 * Each question starts at the present setting, so Enter all the way through changes nothing.
 * The exception is `picked`, a model that the user has just added, which is offered as the default.
 */
export async function askForPreferences(config: Config, picked?: string): Promise<Preferences> {
  const name = await askForDefault(config, picked);
  const mode = await askForMode(config);
  return {
    default: name === (config.default ?? null) ? undefined : name,
    mode: mode === 'mixed' || mode === currentMode(config) ? undefined : mode,
    dailyBudget: mode === 'ask' ? undefined : await askForBudget(config),
  };
}

function askForDefault(config: Config, picked?: string): Promise<string | null> {
  const automatic = defaultModelName({ ...config, default: undefined });
  const models = usableModels(config).map(({ alias, model }) => ({
    value: alias,
    label: alias,
    hint: alias === model ? undefined : model,
  }));
  const configured = config.default;
  const isMissing = configured !== undefined && !models.some(({ value }) => value === configured);
  const options = [
    {
      value: null,
      label: 'Let sidecar choose',
      hint: `prefers another vendor than your agent's; here ${automatic ?? 'none'}`,
    },
    ...(isMissing ? [{ value: configured, hint: 'not usable here' }] : []),
    ...models,
  ];
  const message = 'Which model gives the second opinion?';
  return answer(
    select<string | null>({ message, options, initialValue: picked ?? configured ?? null, maxItems: 10 }),
  );
}

function askForMode(config: Config): Promise<ReturnType<typeof currentMode>> {
  const initialValue = currentMode(config);
  note(autoNotice(config.budget), 'Before you choose');
  return answer(
    select<typeof initialValue>({
      message: 'When a second opinion would help',
      options: [
        { value: 'ask', label: 'Ask me first', hint: 'nothing is sent without your yes' },
        { value: 'auto', label: 'Run it automatically' },
        ...(initialValue === 'mixed' ? [{ value: initialValue, label: "Keep each skill's own mode" }] : []),
      ],
      initialValue,
    }),
  );
}

async function askForBudget({ budget }: Config): Promise<number | undefined> {
  const typed = await answer(
    text({
      message: 'Daily budget for automatic runs, in US dollars',
      placeholder: String(budget.dailyUsd),
      validate: (value) =>
        value && parseUsd(value) === undefined ? 'Expected an amount such as 5 or 0.50.' : undefined,
      defaultValue: String(budget.dailyUsd),
    }),
  );
  const amount = parseUsd(typed);
  return amount === budget.dailyUsd ? undefined : amount;
}
