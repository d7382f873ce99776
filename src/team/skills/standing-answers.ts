import * as z from 'zod/mini';
import { type AutoSkill, type SkillState, skillState } from '../../base/config/auto-skills.ts';
import type { Settings } from '../../base/config/load.ts';
import { statePath } from '../../base/config/paths.ts';
import type { Config } from '../../base/config/schema.ts';
import { readRecord, updateDecisions } from '../../base/files/records.ts';
import { autoModel } from '../../models/catalog/auto-model.ts';
import { defaultModelName, findModel } from '../../models/catalog/models.ts';
import { checkoutOf } from '../../repo/git/checkout.ts';

// "Always in this project" and "Never in this project". They are kept in the state folder, where neither a repository
// nor an agent can give them. hooks/stop-background.sh reads the file too.

/** The skills that a hook offers in the host's dialog. */
export const DIALOG_SKILLS = ['review', 'security', 'plan'] as const;
export type DialogSkill = (typeof DIALOG_SKILLS)[number];

const answerSchema = z.object({
  skill: z.enum(DIALOG_SKILLS),
  answer: z.enum(['always', 'never']),
  /** "Always" holds only for the model that the user was asked about. */
  model: z.optional(z.string()),
  project: z.string(),
  /** The git folder, which a project's worktrees share. */
  repository: z.string(),
});
const recordSchema = z.object({ version: z.literal(1), answers: z.array(answerSchema) });

export type StandingAnswer = z.infer<typeof answerSchema>;
export type SkillUse = SkillState & { mode: 'ask' | 'auto'; model?: string; whyAsking?: string };

const NEVER = 'you answered "Never in this project"';

/** Whether and how a skill runs in a folder: by the config, and by what the user answered for that project. */
export function skillUseIn(
  folder: string | undefined,
  settings: Settings,
  skill: AutoSkill | 'plan',
): SkillUse {
  const { config } = settings;
  const state = skillState(settings, skill);
  const { reason = state.reason, ...configured } = configuredUse(config, skill);
  const use = { ...state, ...configured, ...(state.enabled && { reason }) };
  const given = use.enabled && folder ? standingAnswers().find(isAbout(folder, [skill])) : undefined;
  if (!given) return use;
  if (given.answer === 'never')
    return {
      ...use,
      enabled: false,
      reason: skill === 'security' ? `${NEVER}; the secret scan runs` : NEVER,
    };
  return findModel(config, given.model)
    ? { enabled: true, reason: 'you answered "Always in this project"', mode: 'auto', model: given.model }
    : use;
}

function configuredUse(
  config: Config,
  skill: AutoSkill | 'plan',
): Omit<SkillUse, keyof SkillState> & { reason?: string } {
  const { mode, model } = config.autoSkills[skill];
  if (model || mode === 'ask') return { mode, model: model ?? defaultModelName(config) };
  const { name, isKept, whyAsking } = autoModel(config);
  if (whyAsking) return { mode: 'ask', model: name, whyAsking, reason: `asks first, since ${whyAsking}` };
  return { mode, model: name, ...(isKept && { reason: `keeps to ${name} until you set a default` }) };
}

/** In every project. */
export function standingAnswers(): StandingAnswer[] {
  return readRecord(recordFile(), recordSchema)?.answers ?? [];
}

export function keepAnswer(
  folder: string,
  given: Omit<StandingAnswer, 'project' | 'repository'>,
): Promise<void> {
  const { root: project, repository } = checkoutOf(folder);
  const { skill, answer, model } = given;
  return replace(isAbout(folder, [skill]), [{ skill, answer, model, project, repository }]);
}

/** Takes back the project's answers for these skills, or only those of one kind. */
export async function forgetAnswers(
  folder: string,
  skills: readonly string[],
  only?: StandingAnswer['answer'],
): Promise<void> {
  const isMeant = (given: StandingAnswer) =>
    isAbout(folder, skills)(given) && (!only || given.answer === only);
  if (standingAnswers().some(isMeant)) await replace(isMeant, []);
}

function replace(isOld: (given: StandingAnswer) => boolean, added: StandingAnswer[]): Promise<void> {
  return updateDecisions(recordFile(), recordSchema, (record) => ({
    version: 1 as const,
    answers: [...(record?.answers ?? []).filter((given) => !isOld(given)), ...added],
  }));
}

function isAbout(folder: string, skills: readonly string[]): (given: StandingAnswer) => boolean {
  return ({ skill, repository }) => skills.includes(skill) && repository === checkoutOf(folder).repository;
}

function recordFile(): string {
  return statePath('standing-answers.json');
}
