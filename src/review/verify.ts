import * as z from 'zod';
import { oneLine } from '../base/text/plain.ts';
import { fill, paragraphs, quoted } from '../base/text/template.ts';
import { askModel, type RequestControls } from '../models/ask.ts';
import { resolveModel } from '../models/catalog/models.ts';
import { destinationOf } from '../models/core/model.ts';
import { allFailed, toolCallsIn } from '../models/tools/calls.ts';
import { readOnlyTools } from '../models/tools/index.ts';
import type { CheckedFinding } from './check.ts';
import { jsonObjectsWith } from './findings/json-objects.ts';
import { withoutReasoning } from './findings/reasoning.ts';
import type { Finding } from './findings/report.ts';
import { storeAnswer, storedAnswer } from './memory/answer-store.ts';
import { renderPart } from './parts.ts';
import VERIFIER from './prompts/verifier.md';
import type { RequestContext } from './requests.ts';
import { scopeOf, workTreeWarning } from './tool-scope.ts';

const NEARBY_LINES = 80;

const verdictSchema = z.object({ verdict: z.enum(['refuted', 'stands']), reason: z.string().trim().min(1) });

export interface Verification {
  finding: CheckedFinding;
  /** Why there is no verdict. The finding then stays. */
  error?: string;
  /** Set if the verdict came from the store. */
  storedAt?: number;
}

/** Asks a model to refute the finding, preferring a model that did not report it. */
export async function verify(
  finding: Finding,
  verifiers: string[],
  context: Omit<RequestContext, 'task'>,
  channel: RequestControls,
): Promise<Verification> {
  const { subject, config, thinking, fresh } = context;
  const model = resolveModel(
    config,
    verifiers.find((name) => !finding.foundBy.includes(name)) ?? verifiers[0],
  );
  const { file, line, title, evidence, scenario } = finding;
  const nearby = subject.material.sections
    .filter(({ path }) => path === file)
    .map((section) => ({
      ...section,
      shown: section.shown.filter((shown) => Math.abs(shown.line - line) <= NEARBY_LINES),
    }));
  const system = fill(VERIFIER, { root: subject.root });
  const prompt = paragraphs(
    quoted('change', renderPart(nearby)),
    quoted('finding', JSON.stringify({ file, line, title, evidence, scenario }, null, 2)),
  );

  const scope = scopeOf(context);
  const warn = (warning: string | undefined) => warning && channel.onEvent({ type: 'warning', warning });
  warn(workTreeWarning(model, context));

  const cacheKey = [model.name, destinationOf(model), thinking ?? '', system, prompt];
  const stored = fresh ? undefined : await storedAnswer(cacheKey, scope);
  const tools = readOnlyTools(scope.root, undefined, scope.version);
  const answer = stored
    ? { type: 'answered' as const, text: stored.answer, messages: [] }
    : await askModel({ ...channel, model, system, prompt, root: subject.root, thinking, tools });
  if (answer.type === 'failed') return { finding, error: `${model.name}: ${answer.reason}` };

  const calls = stored?.calls ?? toolCallsIn(answer.messages);
  if (allFailed(calls)) return { finding, error: `Every tool call of ${model.name} failed.` };
  if (calls.some(({ failed }) => failed)) warn(`Some tool calls of the verifier ${model.name} failed.`);

  const verdicts = jsonObjectsWith('verdict', withoutReasoning(answer.text));
  const result = verdictSchema.safeParse(verdicts.at(-1)?.value).data;
  if (!result) return { finding, error: `${model.name} gave no verdict.` };
  if (!stored) storeAnswer(cacheKey, model, { answer: JSON.stringify(result), calls });
  const outcome =
    result.verdict === 'stands'
      ? { verifiedBy: model.name }
      : { reason: `refuted by ${model.name}: ${oneLine(result.reason, 300)}` };
  return { finding: { ...finding, ...outcome }, storedAt: stored?.storedAt };
}
