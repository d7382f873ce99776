import { count } from '../base/text/plain.ts';
import { allFailed } from '../models/tools/calls.ts';
import type { Unscanned } from '../repo/secrets/scan.ts';
import type { Subject } from './briefing.ts';
import type { Coverage } from './findings/report.ts';
import type { Omission } from './material/omissions.ts';
import type { ModelReview } from './model-review.ts';
import { needsModel } from './subject.ts';

export interface ModelResult extends ModelReview {
  reviewer: string;
  model: string;
  /** The files that this reviewer was given, whole or summarised. */
  files: string[];
}

export interface ReviewFacts {
  subject: Subject;
  /** Every file of the change. */
  files: string[];
  /** False if only the secret scan was to run, or could. */
  asksModels: boolean;
  noModelReason?: string;
  results: ModelResult[];
  unscanned: Unscanned[];
  notes: string[];
}

/** Accounts for every file of the change as reviewed or omitted, and lists each gap in the review. */
export function coverageOf(facts: ReviewFacts): Omit<Coverage, 'complete'> {
  const { subject, noModelReason, results, unscanned } = facts;
  const omissions = omissionsOf(facts);
  const omitted = new Map(omissions.map(({ file, reason }) => [file, { file, reason }]));
  const noModel =
    noModelReason !== undefined && needsModel(subject)
      ? [`No model was asked: only the built-in secret scan ran. ${noModelReason}`]
      : [];
  // A file that the models were not meant to read either, such as a large image, is no gap in their review.
  const scanGaps = unscanned.filter(({ file }) => !facts.asksModels || !omitted.has(file));
  return {
    reviewed: [...new Set(subject.material.sections.map(({ path }) => path))].filter(
      (file) => !omitted.has(file),
    ),
    omitted: [...omitted.values()],
    models: results.map(({ reviewer, model, error, storedAt, answered, calls }) => ({
      reviewer,
      model,
      error,
      cached: storedAt !== undefined,
      storedAt,
      answered,
      ...(calls.length > 0 && { toolCalls: calls.length, failedToolCalls: failuresIn(calls) }),
    })),
    gaps: [
      ...noModel,
      ...results.flatMap(({ model, error }) => (error ? `${model} failed: ${error}` : [])),
      ...results.filter(({ calls }) => allFailed(calls)).flatMap(toolNote),
      ...omissions.flatMap(({ file, reason, isGap }) => (isGap ? `Left out ${file}: ${reason}` : [])),
      ...scanGaps.map(scanNote),
    ],
    notes: [...noModel, ...unscanned.map(scanNote), ...results.flatMap(toolNote), ...facts.notes],
  };
}

function omissionsOf({ subject: { material }, files, asksModels, results }: ReviewFacts): Omission[] {
  const known = [...material.omissions, ...results.flatMap(({ gaps }) => gaps)];
  const given = new Set(results.flatMap((result) => result.files));
  const read = new Set(
    asksModels
      ? results.flatMap((result) => result.files.filter((file) => !result.unanswered.includes(file)))
      : material.sections.map(({ path }) => path),
  );
  const explained = new Set(
    known.flatMap(({ file, summary }) => (summary && asksModels && !given.has(file) ? [] : file)),
  );
  const rest = [...new Set(files)].filter((file) => !read.has(file) && !explained.has(file));
  return [
    ...known,
    ...rest.map((file) => ({
      file,
      reason: given.has(file) ? 'no model gave a valid answer on it' : 'no reviewer was shown it',
      isGap: true,
    })),
  ];
}

function scanNote({ file, reason }: Unscanned): string {
  return `${file} was not checked for secrets: ${reason}.`;
}

function toolNote({ model, calls }: ModelResult): string[] {
  if (allFailed(calls))
    return [`Every tool call of ${model} failed (${calls.length}), so it read nothing but the change.`];
  const failures = failuresIn(calls);
  return failures > 0 ? [`${failures} of ${count(calls.length, 'tool call')} of ${model} failed.`] : [];
}

function failuresIn(calls: ModelReview['calls']): number {
  return calls.filter(({ failed }) => failed).length;
}
