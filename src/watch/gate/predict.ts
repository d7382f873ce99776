import type { Change } from '../../repo/git/change.ts';
import { opaqueStepsBefore, possibleChange, submodulePushes } from '../../repo/git/possible.ts';
import { publishedChange } from '../../repo/git/published.ts';
import type { Publication } from '../../repo/shell/publications.ts';
import { attempt, FOR_SECRETS, type Gap } from './outcome.ts';

/** Far below the host's limit for the hook, at which it would be killed without a word. */
const TIMEOUT_MS = 60_000;

export interface Prediction {
  /** What the rehearsal says will be published. */
  changes: Change[];
  /** What else could be, where the rehearsal cannot tell. */
  possible: Change[];
  /** The step before a push that makes commits, or files for a commit, which no scan can see beforehand. */
  blindStep?: string;
}

/** What one commit, push or pull request would publish. A fault is added to `gaps`, and costs no other publication. */
export async function predict(publication: Publication, gaps: Gap[]): Promise<Prediction> {
  const { name, cwd, isPlaceKnown } = publication;
  const what = { check: FOR_SECRETS, subject: `\`${name}\``, scope: cwd };
  const timed = { ...what, timeoutMs: TIMEOUT_MS };
  const changes = await attempt(gaps, timed, () => rehearse(publication));

  const opaque = opaqueStepsBefore(publication);
  const blindStep = opaque.find((step) => step.changes !== 'unknown')?.name;
  const isCertain = changes !== undefined && opaque.length === 0;
  const possible = isCertain
    ? undefined
    : await attempt(gaps, timed, () => possibleChange(publication, blindStep !== undefined));

  if (!isPlaceKnown) {
    const reason = 'its folder is decided only when the command runs';
    gaps.push({ ...what, reason, remedy: 'Write the folder out to have it checked.' });
  } else if (changes?.length === 0 && (!name.startsWith('git ') || publication.before.length > 0)) {
    const reason = 'its folder is not a git work tree yet';
    gaps.push({ ...what, reason, remedy: 'Run it as a command of its own to have it checked.' });
  }
  return { changes: changes ?? [], possible: possible ? [possible] : [], blindStep };
}

async function rehearse(publication: Publication): Promise<Change[]> {
  const change = await publishedChange(publication);
  if (!change) return [];
  const nested = await Promise.all((await submodulePushes(publication, change)).map(rehearse));
  return [change, ...nested.flat()];
}
