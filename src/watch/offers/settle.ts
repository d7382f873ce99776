import path from 'node:path';
import { AUTO_SKILLS } from '../../base/config/auto-skills.ts';
import type { Settings } from '../../base/config/load.ts';
import { count, oneLine } from '../../base/text/plain.ts';
import { currentHost } from '../../hosts/adapters.ts';
import type { HookEvent } from '../../hosts/kit/events.ts';
import { changedLines, type FileChange } from '../../repo/git/change.ts';
import { fileKind } from '../../repo/git/file-kinds.ts';
import { askConsent, type Proposal } from './consent.ts';
import { ANSWER_TIMEOUT_MS, findDialog } from './dialog.ts';
import { logOffer } from './fired-log.ts';
import { type HookRun, type RunResult, runReview } from './run-review.ts';

/** What is kept of a hook's time for ending a review and replying. */
const CLOSING_SECONDS = 10;

const DIALOG_FAILED =
  'Sidecar: its dialog could not be shown, so the agent asks instead. See: sidecar doctor';

export interface OfferContext {
  event: HookEvent;
  settings: Settings;
  /** False if one of the team's extensions cancels an offer with this text. */
  mayOffer: (skill: string, message: string) => Promise<boolean>;
}

export type Settled =
  /** There is no dialog, so the offer is left to the agent. */
  | { type: 'unasked'; notice?: string }
  | { type: 'cancelled' }
  | { type: 'declined'; notice?: string }
  /** The user agreed, but the review did not end. That counts as no answer: the commit or push is offered again. */
  | ({ type: 'failed' } & RunResult)
  | ({ type: 'reviewed' } & RunResult);

/** Asks the user in the host's dialog and, on yes, runs the review. `forAgent` is how the agent would get the offer. */
export async function settleInDialog(
  { event, settings, mayOffer }: OfferContext,
  proposal: Proposal & { forAgent: string },
  run: Omit<HookRun, 'models'>,
): Promise<Settled> {
  const secondsLeft = () => Math.floor(hookSeconds(event) - process.uptime() - CLOSING_SECONDS);
  const dialog = currentHost() === 'claude' && findDialog(event.sessionId, Number(process.env.CLAUDE_PID));
  if (!dialog || secondsLeft() * 1000 <= ANSWER_TIMEOUT_MS) return { type: 'unasked' };

  const skill = AUTO_SKILLS[proposal.skill === 'security' ? 'security' : 'review'];
  if (!(await mayOffer(skill, proposal.forAgent))) return { type: 'cancelled' };
  const consent = await askConsent(dialog, proposal, settings.config);
  if (!consent) return { type: 'unasked', notice: DIALOG_FAILED };
  const { model, notice } = consent;
  await logOffer(
    event,
    skill,
    model ? 'reviewed' : 'declined',
    `${proposal.action}? Sends ${proposal.sends[0]}.`,
  );
  if (!model) return { type: 'declined', notice };

  const timeoutSeconds = Math.min(run.timeoutSeconds, secondsLeft());
  const result = await runReview({ ...run, models: [model], timeoutSeconds }, { automatic: false });
  const type = result.failure === undefined ? 'reviewed' : 'failed';
  return { ...result, type, notice: [result.notice, notice].filter(Boolean).join('\n') };
}

/** Lockfiles and generated files are only summarised for the model, so their lines do not count. */
export function describeMaterial(files: FileChange[]): Pick<Proposal, 'sends' | 'material'> {
  const read = files.filter((file) => !['lockfile', 'generated'].includes(fileKind(file.path)));
  const names = [...new Set(files.map((file) => file.path))].map((name) =>
    oneLine(path.posix.basename(name)),
  );
  const amount = count(read.flatMap(changedLines).length, 'changed line');
  const wordings = [2, 1].map((shown) => {
    const rest = names.length > shown ? ` and ${count(names.length - shown, 'more file')}` : '';
    return `${amount} in ${names.slice(0, shown).join(', ')}${rest}`;
  });
  return {
    sends: [...wordings, `${amount} in ${count(names.length, 'file')}`],
    material: read
      .flatMap(({ hunks }) => hunks.flatMap(({ lines }) => lines.map(({ text }) => text)))
      .join('\n'),
  };
}

/** How long the host lets this hook run. The Stop entry says so itself: earlier releases installed it with 30. */
function hookSeconds({ type }: HookEvent): number {
  return type === 'stop' ? Number(process.env.SIDECAR_STOP_SECONDS ?? 30) : 300;
}
