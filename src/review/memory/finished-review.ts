import { type Change, changedLines, type FileChange } from '../../repo/git/change.ts';
import { type Checkout, fromRoot } from '../../repo/git/checkout.ts';
import { CODE_AND_SECURITY, coversKind } from '../findings/kinds.ts';
import type { Finding, Report } from '../findings/report.ts';
import { SECRET_SCAN } from '../findings/secret-findings.ts';
import { isAtLeast } from '../findings/severity.ts';
import type { Material } from '../material/index.ts';
import type { Section } from '../material/section.ts';
import { anchorOf, isAmong, standsIn, withNeighbours } from './anchor.ts';
import { Code } from './code.ts';
import { type Entry, keyOf, readEntries, updateEntries } from './entries.ts';
import { addSteps, type Step, stepOf, versionsOf } from './reviewed.ts';
import { lastVersions, workTreeVersion } from './versions.ts';

// What a review that has ended adds to memory, and what it clears.

const MAX_CAUSES = 100;

export interface FinishedReview {
  change: Change;
  material: Material;
  report: Report;
  startedAt: number;
  /** Nobody asked for it in particular. */
  automatic: boolean;
}

/** One version of a file that a model was shown. A push may hold several of one file. */
interface Shown {
  file: FileChange;
  section: Section;
  cause: Entry['causes'][number];
}

export async function recordReview(checkout: Checkout, review: FinishedReview): Promise<void> {
  const shown = review.material.sections.map((section): Shown => {
    const { source: file, after } = section;
    const cause = {
      path: fromRoot(checkout, file.path),
      before: versionsOf(file).before,
      textId: new Code(after).pattern.id,
    };
    return { file, section, cause };
  });
  // Findings first: if this is cut short, the code must not count as reviewed without them.
  await recordFindings(checkout, review, shown);
  await recordSteps(checkout, review, shown);
}

async function recordSteps(
  checkout: Checkout,
  { change, report, startedAt }: FinishedReview,
  shown: Shown[],
): Promise<void> {
  const steps = new Map<string, Step[]>();
  const textIds = new Map(shown.map(({ file, cause }) => [file, cause.textId]));
  for (const file of change.files) {
    const name = fromRoot(checkout, file.path);
    const isHeld =
      textIds.has(file) && (await workTreeVersion(checkout, name)).code?.pattern.id === textIds.get(file);
    const review = { kind: report.kind, complete: report.coverage.complete, startedAt };
    steps.set(name, [
      ...(steps.get(name) ?? []),
      stepOf(file, { ...review, heldBy: isHeld ? checkout.root : undefined }),
    ]);
  }
  await addSteps(checkout, steps);
}

async function recordFindings(checkout: Checkout, review: FinishedReview, shown: Shown[]): Promise<void> {
  const { findings, dropped } = review.report;
  // A dismissal holds in one checkout and can be undone, so a dismissed finding is kept too.
  const stated = [
    ...findings,
    ...dropped.filter(({ reason, unconfirmed }) => reason === 'dismissed' || unconfirmed === true),
  ];
  const added: Entry[] = [];
  for (const finding of stated.filter(({ foundBy }) => !foundBy.includes(SECRET_SCAN)))
    added.push(...(await entryFor(finding, checkout, review, shown)));
  const names = shown.flatMap(({ cause, file }) => [
    cause.path,
    fromRoot(checkout, file.renamedFrom ?? file.path),
  ]);

  for (const key of new Set([...readEntries(checkout, names), ...added].map(keyOf))) {
    await updateEntries(checkout, key, (earlier) => {
      const own = added
        .filter((entry) => keyOf(entry) === key)
        .map((entry) => withFirstSighting(entry, earlier));
      const left = earlier.flatMap((entry) => afterReview(entry, review, shown, checkout) ?? []);
      return [...own, ...left.filter((old) => !own.some((entry) => replaces(entry, old)))];
    });
  }
}

async function entryFor(
  finding: Finding,
  checkout: Checkout,
  review: FinishedReview,
  shown: Shown[],
): Promise<Entry[]> {
  const file = fromRoot(checkout, finding.file);
  const versions = shown.filter(({ cause }) => cause.path === file);
  const own = versions.findLast(({ section }) => hasQuote(section, finding)) ?? versions.at(-1);
  const anchor = anchorOf(finding, own?.section);
  const ownCause = own?.cause ?? (await summarisedCause(finding.file, checkout, review.change));
  const causes = ownCause ? [ownCause] : shown.slice(0, MAX_CAUSES).map(({ cause }) => cause);
  const path = anchor ? file : causes[0]?.path;
  if (path === undefined) return [];
  const { report, startedAt } = review;
  const entry = {
    finding: { ...finding, file },
    unconfirmed: finding.frame ? undefined : true,
    // So that a plain `sidecar review` can clear it.
    kind: report.kind === CODE_AND_SECURITY ? 'code' : report.kind,
    foundAt: startedAt,
    reportedAt: startedAt,
    causes,
    path,
    anchor,
  };
  return [entry];
}

/** For a file of the change that the model got only a summary of, such as a lockfile. */
async function summarisedCause(
  name: string,
  checkout: Checkout,
  change: Change,
): Promise<Shown['cause'] | undefined> {
  const file = change.files.findLast(({ path }) => path === name);
  if (!file) return undefined;
  const path = fromRoot(checkout, name);
  const [version] = await lastVersions(checkout, change, path);
  return version?.code && { path, before: versionsOf(file).before, textId: version.code.pattern.id };
}

function hasQuote({ after, before }: Section, { frame = [] }: Finding): boolean {
  return frame.every(
    ({ marked, line, text }) =>
      !marked ||
      (after[line - 1] ?? '').startsWith(text) ||
      before.some((old) => old.line === line && old.text.startsWith(text)),
  );
}

function withFirstSighting(entry: Entry, earlier: Entry[]): Entry {
  const times = earlier.flatMap(({ finding, foundAt }) => (finding.id === entry.finding.id ? foundAt : []));
  return { ...entry, foundAt: Math.min(entry.foundAt, ...times) };
}

function replaces(entry: Entry, old: Entry): boolean {
  return (
    entry.finding.id === old.finding.id &&
    entry.kind === old.kind &&
    isAtLeast(entry.finding.severity, old.finding.severity) &&
    JSON.stringify(entry.causes) === JSON.stringify(old.causes)
  );
}

/**
 * What is left of an earlier finding. A review of another version clears it, but not for the code as it was found,
 * which may still be staged or come back. Where nothing has changed, only the model that found it can take it back.
 */
function afterReview(
  entry: Entry,
  { report, startedAt, automatic }: FinishedReview,
  shown: Shown[],
  checkout: Checkout,
): Entry | undefined {
  const { complete, models } = report.coverage;
  const isLater = models.every(({ storedAt = startedAt }) => storedAt > entry.reportedAt);
  if (!complete || !isLater || !coversKind(report.kind, entry.kind)) return entry;
  const versionsAt = (name: string) =>
    shown.filter(
      ({ cause, file }) => cause.path === name || fromRoot(checkout, file.renamedFrom ?? file.path) === name,
    );
  if (!hasSeen(entry, versionsAt)) return entry;

  const changed = entry.causes.find((old) =>
    versionsAt(old.path).every(({ cause }) => cause.textId !== old.textId),
  );
  if (!changed) {
    const askedFinder = !automatic && models.some(({ model }) => entry.finding.foundBy.includes(model));
    return askedFinder ? undefined : entry;
  }
  const asFound = entry.anchor && changed.path === entry.path ? withNeighbours(entry.anchor) : undefined;
  const isStillThere = versionsAt(changed.path).some(
    ({ section }) => asFound && standsIn(asFound, new Code(section.after)),
  );
  return { ...entry, path: changed.path, anchor: isStillThere ? undefined : asFound };
}

/** Whether the review had the finding's code before it as part of the change, not only as old code nearby. */
function hasSeen(entry: Entry, versionsAt: (name: string) => Shown[]): boolean {
  const { anchor, causes, path } = entry;
  const hasSameStart = causes.every((old) =>
    versionsAt(old.path).some(({ cause }) => cause.before === old.before),
  );
  if (!anchor) return hasSameStart;
  if (keyOf(entry) !== path && hasSameStart) return true;
  return versionsAt(path).some(
    ({ file, section }) =>
      standsIn(anchor, new Code(section.after)) &&
      isAmong(anchor, hasSameStart ? section.shown : changedLines(file)),
  );
}
