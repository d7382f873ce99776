import pMap from 'p-map';
import { count } from '../base/text/plain.ts';
import type { RequestControls } from '../models/ask.ts';
import { addUsage, NO_USAGE } from '../models/core/usage.ts';
import { withFallback } from '../models/fallback.ts';
import type { Change } from '../repo/git/change.ts';
import { scanChange } from '../repo/secrets/scan.ts';
import { type CheckedFinding, checkClaim } from './check.ts';
import { coverageOf, type ModelResult } from './coverage.ts';
import type { Finding, Report } from './findings/report.ts';
import { secretFinding } from './findings/secret-findings.ts';
import { isAtLeast } from './findings/severity.ts';
import { withVerdict } from './findings/verdict.ts';
import { oldestStoredAt } from './memory/answer-store.ts';
import { Memory } from './memory/memory.ts';
import { mergeFindings } from './merge/index.ts';
import { type ModelReview, reviewWithModel } from './model-review.ts';
import type { RequestContext } from './requests.ts';
import { type ReviewerRun, planReviewerRuns } from './reviewer-runs.ts';
import type { Reviewer } from './reviewers.ts';
import { withStableIds } from './stable-ids.ts';
import { type Verification, verify } from './verify.ts';

const PARALLEL_VERIFICATIONS = 4;

export interface Review extends Omit<RequestContext, 'task'> {
  change: Change;
  reviewers: Reviewer[];
  /** Models that try to refute the findings; none when that was not asked for. */
  verifiers: string[];
  /** Why no model is asked although one was wanted. */
  noModelReason?: string;
}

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
  const checked = await pMap(claims, ({ model, ...claim }) => checkClaim(claim, model, review), {
    concurrency: 1,
  });

  const memory = new Memory(change.root);
  const markDismissed = (finding: Finding): CheckedFinding =>
    memory.withoutDismissed([finding]).length === 0 ? { ...finding, reason: 'dismissed' } : finding;
  const merged = [...mergeFindings(checked.filter(isKept)), ...unplacedIn(checked)];
  const { verifications, notes } = await verifyAll(
    (await withStableIds(merged, memory, review)).map(markDismissed),
    review,
    channel,
  );
  const withStoredVerdicts = (result: ModelResult) => {
    const own = verifications.filter(({ finding }) => finding.foundBy.includes(result.model));
    return { ...result, storedAt: oldestStoredAt([result, ...own]) };
  };

  const all = [...secrets.map(markDismissed), ...verifications.map(({ finding }) => finding)];
  const findings = all.filter(isKept);
  const dropped = all.flatMap(({ reason, unconfirmed, ...finding }) =>
    reason === undefined
      ? []
      : { ...finding, reason, ...(unconfirmed && reason !== 'dismissed' && { unconfirmed }) },
  );
  const coverage = coverageOf({
    subject,
    files: change.files.map(({ path }) => path),
    asksModels: review.reviewers.some(({ models }) => models.length > 0),
    noModelReason: review.noModelReason,
    results: results.map(withStoredVerdicts),
    unscanned,
    notes: [...warnings, ...notes],
  });
  return withVerdict({
    version: 1,
    kind: subject.kind,
    target: change.label,
    findings,
    dropped,
    coverage,
    usage,
    claims,
  });
}

/** The claims that failed the check, each once. The serious ones are unconfirmed. */
function unplacedIn(checked: CheckedFinding[]): CheckedFinding[] {
  const byId = new Map<string, CheckedFinding>();
  for (const claim of checked.filter((finding) => !isKept(finding))) {
    const other = byId.get(claim.id) ?? claim;
    const worst = isAtLeast(other.severity, claim.severity) ? other : claim;
    const foundBy = [...new Set([...other.foundBy, ...claim.foundBy])];
    byId.set(claim.id, { ...worst, foundBy, unconfirmed: isAtLeast(worst.severity, 'high') });
  }
  return [...byId.values()];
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
  const { sections, omissions } = context.subject.material;
  const files = [...sections.map(({ path }) => path), ...omissions.map(({ file }) => file)];
  return { reviewer, model, files, ...result };
}

function isKept({ reason }: CheckedFinding): boolean {
  return reason === undefined;
}

async function verifyAll(
  findings: CheckedFinding[],
  review: Review,
  channel: RequestControls,
): Promise<{ verifications: Verification[]; notes: string[] }> {
  const verifyOne = async (finding: CheckedFinding): Promise<Verification> =>
    isKept(finding) && review.verifiers.length > 0
      ? verify(finding, review.verifiers, review, channel)
      : { finding };
  const results = await pMap(findings, verifyOne, { concurrency: PARALLEL_VERIFICATIONS });
  const errors = results.flatMap(({ error }) => error ?? []);
  return {
    verifications: results,
    notes:
      errors.length > 0
        ? [`${count(errors.length, 'finding')} could not be verified and stayed in. ${errors[0]}`]
        : [],
  };
}
