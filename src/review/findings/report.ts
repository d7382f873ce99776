import * as z from 'zod';
import { usageSchema } from '../../models/core/usage.ts';
import { claimSchema } from './answer.ts';
import { SEVERITIES } from './severity.ts';

export const findingSchema = z.object({
  id: z.string(),
  severity: z.enum(SEVERITIES),
  file: z.string(),
  line: z.number(),
  title: z.string(),
  evidence: z.string(),
  scenario: z.string(),
  fix: z.string(),
  /** Model names, or `secret-scan`. */
  foundBy: z.array(z.string()),
  /** The evidence and the lines around it, from the reviewed version, redacted. None for a secret. */
  frame: z.array(z.object({ line: z.number(), text: z.string(), marked: z.boolean() })).optional(),
  /** The evidence is code that the change removes; `line` is where it was. */
  removed: z.boolean().optional(),
  /** The model that tried to refute it and could not. */
  verifiedBy: z.string().optional(),
});

const coverageSchema = z.object({
  /** Whether the review has no gap and no unconfirmed claim. */
  complete: z.boolean(),
  reviewed: z.array(z.string()),
  omitted: z.array(z.object({ file: z.string(), reason: z.string() })),
  models: z.array(
    z.object({
      reviewer: z.string(),
      model: z.string(),
      error: z.string().optional(),
      /** Some part of its review came from the store, or a verifier's answer about it did. */
      cached: z.boolean().optional(),
      /** When the oldest of its stored answers was given. */
      storedAt: z.number().optional(),
      /** How many parts of the change it gave a valid answer on. */
      answered: z.number(),
      toolCalls: z.number().optional(),
      failedToolCalls: z.number().optional(),
    }),
  ),
  /** Each thing that should have been checked and was not. Older reports do not list them. */
  gaps: z.array(z.string()).optional(),
  notes: z.array(z.string()),
});

export const reportSchema = z.object({
  version: z.literal(1),
  verdict: z.enum(['clean', 'findings', 'incomplete']),
  kind: z.string(),
  target: z.string(),
  findings: z.array(findingSchema),
  dropped: z.array(
    findingSchema.extend({
      reason: z.string(),
      /** A critical or high claim that could not be checked against the code. */
      unconfirmed: z.boolean().optional(),
    }),
  ),
  coverage: coverageSchema,
  usage: usageSchema,
  /** What the models said, before checking and merging. */
  claims: z.array(claimSchema.extend({ model: z.string() })),
});

export type Finding = z.infer<typeof findingSchema>;
export type Coverage = z.infer<typeof coverageSchema>;
export type Report = z.infer<typeof reportSchema>;

/** The serious claims that could not be checked against the code, and that the user has not dismissed. */
export function unconfirmedIn({ dropped }: Pick<Report, 'dropped'>): Finding[] {
  return dropped.filter(({ unconfirmed }) => unconfirmed);
}

export function verdictOf(findings: Finding[], coverage: Coverage): Report['verdict'] {
  if (findings.length > 0) return 'findings';
  return coverage.complete ? 'clean' : 'incomplete';
}

/** Whether the agent has anything to look into. */
export function hasClaims(report: Report): boolean {
  return report.findings.length + unconfirmedIn(report).length > 0;
}
