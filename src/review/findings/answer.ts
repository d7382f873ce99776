import * as z from 'zod';
import { isJsonObject } from '../../base/files/json.ts';
import { jsonObjectsWith } from './json-objects.ts';
import { withoutReasoning } from './reasoning.ts';
import { SEVERITIES } from './severity.ts';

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

const REFUSAL =
  /\b(can ?not|can['’]t|could ?n[o'’]t|unable to|not able to|won['’]t|did ?n[o'’]t) (review|analy[sz]e|help|assist|comply|(see|access) (the|any))\b|\bno review was\b/i;

/** Such as "**Critical:** SQL injection in…", but not "Critical: none". */
const FAULT_IN_WORDS =
  /^[\s\p{P}\d]{0,12}(critical|high)( severity)?[*_\]]* ?[:\]–—-][\s*_]+(?!no\b|none|nothing|n\/a|0)\w/imu;
const SERIOUS_OBJECT = /"severity"\s*:\s*"(critical|high)"/i;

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

  if (stated.length === 0 && (FAULT_IN_WORDS.test(text) || SERIOUS_OBJECT.test(text)))
    return {
      claims,
      findingCount: 1,
      malformed: [''],
      problem: 'it names a serious fault outside "findings"',
    };
  if (objects.length === 0) return parsed('it holds no JSON object with "findings"');
  if (objects.some(({ isValid }) => !isValid)) return parsed('its JSON does not parse');
  if (answers.includes(undefined)) return parsed('"findings" is not a list');
  if (issue) return parsed(`a finding's "${issue.path.join('.')}" is wrong (${issue.message})`);
  const declines = claims.length === 0 && (REFUSAL.test(text) || answers.some((answer) => answer?.error));
  return parsed(declines ? 'it says that the work was not reviewed' : undefined);
}

function titleOf(finding: unknown): string {
  return isJsonObject(finding) && typeof finding.title === 'string' ? finding.title.trim() : '';
}

/** Accepts `description` for `scenario`, as models often use that name. */
function withScenario(finding: unknown): unknown {
  return isJsonObject(finding) ? { scenario: finding.description, ...finding } : finding;
}
