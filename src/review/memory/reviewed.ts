import fs from 'node:fs';
import path from 'node:path';
import * as z from 'zod';
import { prune } from '../../base/files/prune.ts';
import { readRecord, updateRecord } from '../../base/files/records.ts';
import { DAY_MS } from '../../base/text/duration.ts';
import { contentId } from '../../base/text/hash.ts';
import { type Change, changedLines, type FileChange, fileChangeId } from '../../repo/git/change.ts';
import { type Checkout, fromRoot } from '../../repo/git/checkout.ts';
import { editsOf, moveEdits } from '../../repo/git/edits.ts';
import { openRepository } from '../../repo/git/repository.ts';
import { diffWorkingTree } from '../../repo/git/working-tree.ts';
import { coversKind } from '../findings/kinds.ts';
import { recordOf, shelfOf } from './places.ts';

// What has been reviewed, as steps from one version of a file to another.

const MAX_STEPS = 50;
const MAX_EDITS = 200;
const RETENTION = { maxAgeMs: 90 * DAY_MS, maxBytes: 100 * 1024 * 1024 };

const stepSchema = z.object({
  kind: z.string(),
  complete: z.boolean(),
  startedAt: z.number(),
  before: z.string(),
  after: z.string(),
  edits: z.array(z.object({ at: z.number(), removed: z.number(), added: z.number(), id: z.string() })),
  /** The checkout whose work tree held `after` at the time. */
  heldBy: z.string().optional(),
  /** Instead of the versions, for a review from format 1: the id of the changed lines, which has no place in it. */
  linesId: z.string().optional(),
});

const recordSchema = z.object({ version: z.literal(1), steps: z.array(stepSchema) });

export type Step = z.infer<typeof stepSchema>;

export interface FileStanding {
  file: FileChange;
  /** A model has read all of this very change to the file. */
  isReviewed: boolean;
  /** When a model last read the file's change as far as the work tree then had it. 0 for never. */
  lastReadAt: number;
}

/** Blob ids, or nothing for a file that does not exist. Where no blob says it all, an id that only this change has. */
export function versionsOf(file: FileChange): Pick<Step, 'before' | 'after'> {
  const unnamed = () => `?${fileChangeId(file)}`;
  const before = file.status === 'added' ? '' : file.oldBlob;
  return {
    before: file.isMerge || before === undefined ? unnamed() : before,
    after: file.status === 'deleted' ? '' : (file.blob ?? unnamed()),
  };
}

export function stepOf(
  file: FileChange,
  review: Pick<Step, 'kind' | 'complete' | 'startedAt' | 'heldBy'>,
): Step {
  const edits = editsOf(file.hunks);
  return { ...review, ...versionsOf(file), edits: edits.length > MAX_EDITS ? [] : edits };
}

export async function addSteps(checkout: Checkout, stepsByFile: Map<string, Step[]>): Promise<void> {
  for (const [name, steps] of stepsByFile) {
    await updateRecord(recordOf(checkout, 'reviewed', name), recordSchema, (record) => {
      const newestFirst = [...steps, ...(record?.steps ?? [])].sort((a, b) => b.startedAt - a.startedAt);
      const keys = newestFirst.map((step) => JSON.stringify({ ...stepSchema.parse(step), startedAt: 0 }));
      const distinct = newestFirst.filter((_, index) => keys.indexOf(keys[index] ?? '') === index);
      return { version: 1 as const, steps: distinct.slice(0, MAX_STEPS) };
    });
  }
  prune(shelfOf(checkout, 'reviewed'), RETENTION);
}

export async function standingOf(checkout: Checkout, change: Change, kind: string): Promise<FileStanding[]> {
  const standings = [];
  for (const file of change.files) {
    const record = readRecord(recordOf(checkout, 'reviewed', fromRoot(checkout, file.path)), recordSchema);
    const steps = (record?.steps ?? []).filter((step) => step.complete && coversKind(step.kind, kind));
    const { before, after } = versionsOf(file);
    const chain = stepsFrom(before, steps);
    const isReviewed =
      chain.some((step) => step.after === after) ||
      steps.some((step) => isSameWithoutPlace(change, file, step)) ||
      (await hasReviewedEdits(change, file, steps));
    const times = chain.flatMap(({ heldBy, startedAt }) => (heldBy === checkout.root ? startedAt : []));
    standings.push({ file, isReviewed, lastReadAt: Math.max(0, ...times) });
  }
  return standings;
}

/** The steps that lead on from a version, one after another. An amended or squashed commit is such a chain. */
function stepsFrom(version: string, steps: Step[]): Step[] {
  const placed = steps.filter(({ linesId }) => !linesId);
  const reached = new Set([version]);
  for (const from of reached) for (const step of placed) if (step.before === from) reached.add(step.after);
  return placed.filter(({ before }) => reached.has(before));
}

/**
 * Whether one review had these edits in these places, though between other versions: all of them, as after a rebase,
 * or some, as in a partial commit. Dropping the others makes a new change, so they must still be there.
 */
async function hasReviewedEdits(change: Change, file: FileChange, steps: Step[]): Promise<boolean> {
  const edits = steps.length > 0 && !file.isMerge ? editsOf(file.hunks) : [];
  if (edits.length === 0) return false;
  for (const step of steps) {
    if (!edits.every(({ id }) => step.edits.some((edit) => edit.id === id))) continue;
    const moved = await moveEdits(change, step.edits, step.before, versionsOf(file).before);
    if (!edits.every(({ id, at }) => moved.some((edit) => edit.id === id && edit.at === at))) continue;
    if (edits.length === step.edits.length || (await hasVersion(change, file.path, step.after))) return true;
  }
  return false;
}

async function hasVersion({ root, files }: Change, name: string, version: string): Promise<boolean> {
  if (files.some((file) => file.path === name && file.blob === version)) return true;
  const repo = await openRepository(root);
  return repo !== undefined && (await diffWorkingTree(repo, [], [name])).some(({ blob }) => blob === version);
}

/** Lines alone tell the place in a new file, or in one that has not been written to since their review. */
function isSameWithoutPlace({ root }: Change, file: FileChange, { linesId, startedAt }: Step): boolean {
  if (!linesId) return false;
  if (linesId !== contentId([file.path, ...changedLines(file).flatMap(({ type, text }) => [type, text])]))
    return false;
  const changedAt = fs.statSync(path.join(root, file.path), { throwIfNoEntry: false })?.mtimeMs ?? Infinity;
  return file.status !== 'modified' || changedAt <= startedAt;
}
