import { Memory } from './memory/memory.ts';
import pMap from 'p-map';
import { count } from '../base/text/plain.ts';
import type { RequestControls } from '../models/ask.ts';
import { addUsage, NO_USAGE } from '../models/core/usage.ts';
import { withFallback } from '../models/fallback.ts';
import type { Change } from '../repo/git/change.ts';
import { scanChange } from '../repo/secrets/scan.ts';
import { type CheckedFinding, checkClaim } from './check.ts';
import { type Coverage, type Finding, type Report, verdictOf } from './findings/report.ts';
import { secretFinding } from './findings/secret-findings.ts';
import { mergeFindings } from './merge/index.ts';
import { type ModelReview, reviewWithModel } from './model-review.ts';
import type { RequestContext } from './requests.ts';
import { type ReviewerRun, planReviewerRuns } from './reviewer-runs.ts';
import type { Reviewer } from './reviewers.ts';
import { withStableIds } from './stable-ids.ts';
import { needsModel } from './subject.ts';
import { verify } from './verify.ts';

const PARALLEL_VERIFICATIONS = 4;

export interface Review extends Omit<RequestContext, 'task'> {
  change: Change;
  reviewers: Reviewer[];
  /** Models that try to refute the findings; none when that was not asked for. */
  verifiers: string[];
  /** Why no model is asked although one was wanted. */
  noModelReason?: string;
}

type ModelResult = ModelReview & { reviewer: string; model: string };

/**
 * Runs a review: scans for secrets, asks the models, then checks, merges and verifies their findings. If one model
 * fails, the findings of the others are kept.
 */
export async function reviewChange(review: Review, outer: RequestControls): Promise<Report> {
  const { change, subject, config } = review;
  let usage = NO_USAGE;
  const warnings = new Set<string>();
  const channel: RequestControls = {
    ...outer,
    onEvent(event) {
      if (event.type === 'usage') usage = addUsage(usage, event.usage);
      if (event.type === 'warning') warnings.add(event.warning);
      else outer.onEvent(event);
    },
  };

  const { hits, unscanned } = await scanChange(change, config.secrets);
  const secrets = hits.map(secretFinding);
  const runs = planReviewerRuns(review.reviewers, review);
  const results = await Promise.all(runs.map((run) => runReviewer(run, runs, channel)));
  const claims = results.flatMap(({ model, claims: own }) => own.map((claim) => ({ ...claim, model })));
  const checked = await pMap(claims, ({ model, ...claim }) => checkClaim(claim, model, subject), {
    concurrency: 1,
  });

  const memory = new Memory(change.root);
  const known = await memory.known(checked.map(({ file }) => file));
  const markDismissed = (finding: Finding): CheckedFinding =>
    memory.withoutDismissed([finding]).length === 0 ? { ...finding, reason: 'dismissed' } : finding;
  const merged = withStableIds(mergeFindings(checked.filter(isKept)), known).map(markDismissed);
  const { findings: verified, notes } = await verifyAll(merged, review, channel);

  const all = [...secrets.map(markDismissed), ...verified, ...checked.filter((finding) => !isKept(finding))];
  const findings = all.filter(isKept);
  const dropped = all.flatMap(({ reason, ...finding }) =>
    reason === undefined ? [] : { ...finding, reason },
  );
  const scanNotes = unscanned.map(({ file, reason }) => `${file} was not checked for secrets: ${reason}.`);
  const coverage = coverageOf(review, results, [...scanNotes, ...warnings, ...notes]);
  return {
    version: 1,
    verdict: verdictOf(findings, coverage),
    kind: subject.kind,
    target: change.label,
    findings,
    dropped,
    coverage,
    usage,
    claims,
  };
}

async function runReviewer(
  { reviewer, model: first, context }: ReviewerRun,
  runs: ReviewerRun[],
  channel: RequestControls,
): Promise<ModelResult> {
  const trial = {
    run: (name: string) => reviewWithModel(name, context, channel),
    whyFailed: ({ answered, claims, error }: ModelReview) =>
      answered + claims.length === 0 ? error : undefined,
    taken: new Set(runs.flatMap((run) => (run.reviewer === reviewer ? run.model : []))),
  };
  const { model, result } = await withFallback(first, trial, context.config, channel);
  return { reviewer, model, ...result };
}

function isKept({ reason }: CheckedFinding): boolean {
  return reason === undefined;
}

async function verifyAll(
  findings: CheckedFinding[],
  review: Review,
  channel: RequestControls,
): Promise<{ findings: CheckedFinding[]; notes: string[] }> {
  if (review.verifiers.length === 0) return { findings, notes: [] };
  const verifyOne = async (finding: CheckedFinding) =>
    isKept(finding) ? verify(finding, review.verifiers, review, channel) : { finding, error: undefined };
  const results = await pMap(findings, verifyOne, { concurrency: PARALLEL_VERIFICATIONS });
  const errors = results.flatMap(({ error }) => error ?? []);
  return {
    findings: results.map(({ finding }) => finding),
    notes:
      errors.length > 0
        ? [`${count(errors.length, 'finding')} could not be verified and stayed in. ${errors[0]}`]
        : [],
  };
}

function coverageOf({ subject, noModelReason }: Review, results: ModelResult[], notes: string[]): Coverage {
  const omissions = [...subject.material.omissions, ...results.flatMap(({ gaps }) => gaps)];
  const omitted = new Map(omissions.map(({ file, reason }) => [file, { file, reason }]));
  const lacksModel = noModelReason !== undefined && needsModel(subject);
  return {
    complete: !lacksModel && results.every(({ error }) => !error) && !omissions.some(({ isGap }) => isGap),
    reviewed: [...new Set(subject.material.sections.map(({ path }) => path))].filter(
      (file) => !omitted.has(file),
    ),
    omitted: [...omitted.values()],
    models: results.map(({ reviewer, model, error, cached, answered }) => ({
      reviewer,
      model,
      error,
      cached,
      answered,
    })),
    notes: lacksModel ? [`No model was asked: only the built-in secret scan ran. ${noModelReason}`] : notes,
  };
}
