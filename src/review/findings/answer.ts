import * as z from 'zod';
import { isJsonObject } from '../../base/files/json.ts';
import { type JsonObject, jsonObjectsWith } from './json-objects.ts';
import { withoutReasoning } from './reasoning.ts';
import { admitsPartialReading, declinesToReview, namesSeriousFault } from './remarks.ts';
import { isAtLeast, SEVERITIES } from './severity.ts';

const SEVERITY_SYNONYMS = new Map([
  ['blocker', 'critical'],
  ['p0', 'critical'],
  ['p1', 'high'],
  ['p2', 'medium'],
  ['p3', 'low'],
  ['major', 'high'],
  ['error', 'high'],
  ['moderate', 'medium'],
  ['warning', 'medium'],
  ['minor', 'low'],
  ['info', 'low'],
  ['nit', 'low'],
]);

const optionalText = z
  .string()
  .nullish()
  .transform((text) => text ?? '');

export const claimSchema = z.object({
  severity: z
    .string()
    .trim()
    .toLowerCase()
    .transform((word) => SEVERITY_SYNONYMS.get(word) ?? word)
    .pipe(z.enum(SEVERITIES)),
  file: z.string(),
  line: z.coerce.number().int().min(1).catch(1),
  title: z.string().trim().min(1),
  evidence: optionalText,
  scenario: optionalText,
  fix: optionalText,
});

const answerSchema = z.object({ findings: z.array(z.unknown()), error: z.unknown().optional() });

/** A finding as a model states it, before anything has been checked. */
export type Claim = z.infer<typeof claimSchema>;

export interface ParsedAnswer {
  /** The findings that could be parsed, even if others could not. */
  claims: Claim[];
  /** How many findings the answer held, valid or not. */
  findingCount: number;
  /** The title of each finding that could not be parsed; empty if it has none. */
  malformed?: string[];
  /** Why this is not a whole, valid review. */
  problem?: string;
}

/** Reads every object in the text, so that an empty example after the real answer cannot pass for a clean review. */
export function parseAnswer(reply: string): ParsedAnswer {
  const text = withoutReasoning(reply);
  const objects = jsonObjectsWith('findings', text);
  const answers = objects.map(({ value }) => answerSchema.safeParse(value).data);
  const stated = answers.flatMap((answer) => answer?.findings ?? []);
  const results = stated.map((finding) => claimSchema.safeParse(withScenario(finding)));
  const malformed = stated.filter((_, index) => results[index]?.error).map(titleOf);
  const claims = results.flatMap(({ data }) => data ?? []);
  const issue = results.find(({ error }) => error)?.error?.issues[0];
  const parsed = (problem?: string) => ({
    claims,
    findingCount: results.length,
    problem,
    ...(issue && { malformed }),
  });

  const remarks = objects.reduce(withoutFindings, text);
  const hasSerious = issue !== undefined || claims.some(({ severity }) => isAtLeast(severity, 'high'));
  if (!hasSerious && namesSeriousFault(remarks))
    return {
      claims,
      findingCount: claims.length + 1,
      malformed: [''],
      problem: 'it names a serious fault outside "findings"',
    };
  if (objects.length === 0) return parsed('it holds no JSON object with "findings"');
  if (objects.some(({ isValid }) => !isValid)) return parsed('its JSON does not parse');
  if (answers.includes(undefined)) return parsed('"findings" is not a list');
  if (issue) return parsed(`a finding's "${issue.path.join('.')}" is wrong (${issue.message})`);
  if (admitsPartialReading(remarks)) return parsed('it says that only a part of the work was read');
  const declines =
    claims.length === 0 && (declinesToReview(remarks) || answers.some((answer) => answer?.error));
  return parsed(declines ? 'it says that the work was not reviewed' : undefined);
}

/** An object whose JSON is invalid stays whole, since it may hold more findings than could be read. */
function withoutFindings(text: string, { source, value, isValid }: JsonObject): string {
  const isAnswer = isValid && isJsonObject(value) && Array.isArray(value.findings);
  return isAnswer
    ? text.replace(source, () => `\n${JSON.stringify({ ...value, findings: undefined })}\n`)
    : text;
}

function titleOf(finding: unknown): string {
  return isJsonObject(finding) && typeof finding.title === 'string' ? finding.title.trim() : '';
}

/** Accepts `description` for `scenario`, as models often use that name. */
function withScenario(finding: unknown): unknown {
  return isJsonObject(finding) ? { scenario: finding.description, ...finding } : finding;
}
