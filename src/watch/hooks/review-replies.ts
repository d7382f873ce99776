import { count } from '../../base/text/plain.ts';
import { fill } from '../../base/text/template.ts';
import { hold, inform, type Reply } from '../../hosts/kit/events.ts';
import { isAtLeast } from '../../review/findings/severity.ts';
import { forAgent } from '../../review/formats/agent.ts';
import { recordHold } from '../gate/holds.ts';
import { claimsOf, cleanLine, listClaims, nameWorst } from '../offers/result-lines.ts';
import type { RunResult } from '../offers/run-review.ts';
import PLAN_REVIEWED from './messages/plan-reviewed.md';
import REVIEWED_AT_STOP from './messages/reviewed-at-stop.md';
import REVIEWED from './messages/reviewed.md';
import SCAN_HELD from './messages/scan-held.md';
import SCAN_PASSED from './messages/scan-passed.md';
import { combineReplies, tellUser } from './replies.ts';

// What the user and the agent are told of a review that a hook ran.

/**
 * The command goes on, and a serious finding is then put to the user as an open one. `isByAnswer`: the user said "Always"
 * to a dialog, and gets the same line for a clean scan as they did then.
 */
export function replyToAutomaticScan(
  result: RunResult,
  operation: string,
  isByAnswer: boolean,
): Reply | undefined {
  return replyTo(
    result,
    (worst, review) => inform(`Sidecar: ${worst} in this ${operation}`, fill(SCAN_PASSED, { review })),
    isByAnswer ? `this ${operation}` : undefined,
  );
}

/** Any but low findings hold the command once, so that the agent can mend them before they are published. */
export async function replyToAgreedScan(result: RunResult, operation: string): Promise<Reply | undefined> {
  const isHeld =
    result.report && claimsOf(result.report).some(({ severity }) => isAtLeast(severity, 'medium'));
  if (isHeld) await recordHold();
  return replyTo(
    result,
    (worst, review) =>
      isHeld
        ? hold(`Sidecar: ${worst}, ${operation} held`, fill(SCAN_HELD, { review }))
        : inform(`Sidecar: ${worst}, ${operation} goes on`, fill(SCAN_PASSED, { review })),
    `this ${operation}`,
  );
}

export function replyToPlanReview(result: RunResult, wasAsked: boolean): Reply | undefined {
  // The host's question about a plan hides our line, so the user would approve it as if it had been reviewed.
  if (wasAsked && result.failure !== undefined && result.notice)
    return hold(result.notice, 'Tell the user that, then present the plan again; it will go through.');
  return replyTo(
    result,
    (worst, review) => hold(`Sidecar: ${worst}, plan held for revision`, fill(PLAN_REVIEWED, { review })),
    wasAsked ? 'this plan' : undefined,
  );
}

export function replyToBackgroundReview(result: RunResult): Reply | undefined {
  return replyTo(result, (worst, review) => inform(`Sidecar: ${worst}`, fill(REVIEWED, { review })));
}

/** The host shows the user all that the agent is told at the end of a turn, so this is written for both. */
export function replyToReviewAtStop(result: RunResult): Reply | undefined {
  const { report, taskId = '' } = result;
  const claims = report ? claimsOf(report) : [];
  const list = fill(REVIEWED_AT_STOP, { claims: listClaims(claims, { withFix: true }), taskId });
  return replyTo(
    result,
    () => inform(`Sidecar: ${count(claims.length, 'finding')} in this work`, list),
    'this work',
  );
}

/** With a `subject`, a clean result is told too. */
function replyTo(
  { report, notice }: RunResult,
  toFindings: (worst: string, review: string) => Reply,
  subject?: string,
): Reply | undefined {
  const claims = report ? claimsOf(report) : [];
  const isTold = subject && report?.verdict === 'clean';
  return combineReplies(
    report && claims.length > 0 ? toFindings(nameWorst(claims), forAgent(report)) : undefined,
    tellUser(isTold ? cleanLine(report, subject) : undefined, notice),
  );
}
