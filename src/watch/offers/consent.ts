import type { Config } from '../../base/config/schema.ts';
import { messageOf } from '../../base/errors.ts';
import { oneLine } from '../../base/text/plain.ts';
import { resolveModel, usableModels } from '../../models/catalog/models.ts';
import { estimateTokens } from '../../models/context/tokens.ts';
import type { Model } from '../../models/core/model.ts';
import { priceUsd, TYPICAL_ANSWER_TOKENS } from '../../models/core/prices.ts';
import { type DialogSkill, keepAnswer } from '../../team/skills/standing-answers.ts';
import { type Dialog, DIALOG_SIZE } from './dialog.ts';

const MAX_OTHER_MODELS = 4;

/** The reviewer's instructions and tools, which go with every request. */
const BRIEFING_TOKENS = 2000;

const YES = 'Yes';
const ALWAYS = 'Always in this project';
const NOT_NOW = 'Not now';
const NEVER = 'Never in this project';

export interface Proposal {
  skill: DialogSkill;
  root: string;
  model: string;
  /** Such as "Scan this commit for security flaws". */
  action: string;
  /** Ways to say what would be sent, the fullest first. The first that fits is shown. */
  sends: string[];
  /** The same, as text to estimate the cost from. */
  material: string;
}

export interface Consent {
  /** The model that the user agreed to. None for any kind of no. */
  model?: string;
  /** A line for the user. */
  notice?: string;
}

/** Asks the user in the host's dialog. Undefined if that could not be shown. */
export async function askConsent(
  dialog: Dialog,
  proposal: Proposal,
  config: Config,
): Promise<Consent | undefined> {
  const tokens = estimateTokens(proposal.material) + BRIEFING_TOKENS;
  const model = resolveModel(config, proposal.model);
  const others = new Map<string, string>();
  for (const { alias } of usableModels(config)
    .filter((usable) => usable.model !== model.name)
    .slice(0, MAX_OTHER_MODELS)) {
    const other = resolveModel(config, alias);
    const details = [placeOf(other), await costOf(other, tokens)].filter(Boolean).join(', ');
    others.set(oneLine(`Yes, with ${alias} (${details})`), alias);
  }

  const cost = await costOf(model, tokens);
  const roughTokens = (Math.round(tokens / 100) * 100).toLocaleString('en');
  const place = ` (${placeOf(model)})`;
  const sends = proposal.sends.map((wording) => oneLine(`Sends: ${wording}`));
  const message = [
    oneLine(`${proposal.action}?`),
    sends.find((line) => line.length <= DIALOG_SIZE.columns) ?? sends.at(-1),
    `To:    ${oneLine(model.name, Math.max(20, DIALOG_SIZE.columns - `To:    ${place}`.length))}${place}`,
    `Cost:  ${cost ?? `price unknown; about ${roughTokens} tokens`}, plus what it reads`,
  ].join('\n');
  const note = `It can read the project${model.kind === 'cli' ? ', unredacted.' : '. Secrets are redacted.'}`;
  const result = await dialog({ message, note, choices: [YES, ...others.keys(), ALWAYS, NOT_NOW, NEVER] });
  if (!result) return undefined;
  if (result.type === 'unanswered')
    return { notice: 'Sidecar: no answer in a minute, so nothing was sent and such offers pause.' };

  const choice = result.type === 'picked' ? result.choice : NOT_NOW;
  if (choice === ALWAYS)
    return { model: proposal.model, notice: await keep({ ...proposal, model: model.name }, 'always') };
  if (choice === NEVER) return { notice: await keep(proposal, 'never') };
  return { model: choice === YES ? proposal.model : others.get(choice) };
}

/** Gives the line that says what was kept. This once, the answer holds even if it cannot be kept. */
async function keep({ skill, root, model }: Proposal, answer: 'always' | 'never'): Promise<string> {
  try {
    await keepAnswer(root, { skill, answer, model: answer === 'always' ? model : undefined });
  } catch (error) {
    return `Sidecar: your answer could not be kept, so you will be asked again. ${oneLine(messageOf(error), 300)}`;
  }
  const what = { review: 'reviews of finished work', security: 'model scans', plan: 'plan reviews' }[skill];
  const effect = answer === 'always' ? `${what} now run unasked` : `no more ${what}`;
  return `Sidecar: ${effect} in this project. To undo: sidecar auto-skills ${skill} --ask`;
}

function placeOf(model: Model): string {
  return model.kind === 'cli' ? `your ${model.agent} CLI` : new URL(model.provider.baseUrl).host;
}

async function costOf(model: Model, input: number): Promise<string | undefined> {
  const usd = await priceUsd(model, { input, output: TYPICAL_ANSWER_TOKENS });
  if (usd === null) return undefined;
  return usd < 0.01 ? 'under $0.01' : `about $${usd.toFixed(2)}`;
}
