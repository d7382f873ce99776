import * as z from 'zod';
import type { Settings } from '../base/config/load.ts';
import { UsageError } from '../base/errors.ts';
import { paragraphs } from '../base/text/template.ts';
import { THINKING_LEVELS } from '../models/core/engine.ts';
import { CODE_AND_SECURITY, REVIEW_KINDS } from './findings/kinds.ts';
import ARTIFACT from './prompts/artifact.md';
import CODE from './prompts/code.md';
import PLAN from './prompts/plan.md';
import SECURITY from './prompts/security.md';

const TASKS = new Map(Object.entries({ code: CODE, security: SECURITY, artifact: ARTIFACT, plan: PLAN }));

const MAX_UNTRUSTED = 8;

export const reviewerSchema = z.object({
  name: z.string(),
  /** What it looks for. */
  task: z.string(),
  /** Globs of the files that it is shown; empty for all. */
  paths: z.array(z.string()),
  /** Its read-only tools by name; all when absent. */
  tools: z.array(z.string()).optional(),
  thinking: z.enum(THINKING_LEVELS).optional(),
  models: z.array(z.string()),
});

export type Reviewer = z.infer<typeof reviewerSchema>;

/** A reviewer whose models are not chosen yet. `model` is the one that its agent file asks for. */
export type ReviewerChoice = Omit<Reviewer, 'models'> & { model?: string };

/**
 * A reviewer that is chosen by name sees the whole change. With kind `all`, each sees only the files that match its
 * `paths`.
 */
export async function chooseReviewers(
  kind: string,
  focus: string,
  settings: Settings,
  project: string,
): Promise<ReviewerChoice[]> {
  const { findAgentFile, listAgents, withArguments } = await import('../team/skills/agents.ts');
  const files = listAgents(settings).filter(({ name, trusted }) => trusted || !TASKS.has(name.toLowerCase()));

  const choose = (given: string): ReviewerChoice => {
    const name = given.toLowerCase();
    const task = TASKS.get(name)?.trim();
    const file = task
      ? files.find((other) => other.name.toLowerCase() === name)
      : findAgentFile(given, settings, project);
    if (file) {
      const { model, thinking, abilities, paths, prompt } = file;
      return {
        name: file.name,
        task: withArguments(prompt, focus),
        paths: kind === given ? [] : paths,
        tools: abilities.reads,
        model,
        thinking,
      };
    }
    if (task) return { name, task, paths: [] };
    if (name === CODE_AND_SECURITY) {
      // Either half may be the team's own version of that reviewer.
      const [code, security] = [choose('code'), choose('security')];
      return { ...code, name, task: paragraphs(code.task, security.task), paths: [] };
    }
    const known = new Set([...REVIEW_KINDS, 'all', ...files.map((other) => other.name)]);
    throw new UsageError(`"${given}" is not a kind of review. Choose from: ${[...known].join(', ')}.`);
  };
  const names =
    kind.toLowerCase() === 'all'
      ? ['code', 'security', ...files.filter(({ abilities }) => !abilities.writes).map(({ name }) => name)]
      : [kind];
  if (names.length > 1 && files.filter(({ trusted }) => !trusted).length > MAX_UNTRUSTED) {
    throw new UsageError(
      `This project defines more than ${MAX_UNTRUSTED} reviewers, each of which costs a request. Run \`sidecar trust\`, or name one reviewer.`,
    );
  }
  return [...new Set(names)].map(choose);
}
