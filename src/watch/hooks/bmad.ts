import path from 'node:path';
import { AUTO_SKILLS } from '../../base/config/auto-skills.ts';
import type { Settings } from '../../base/config/load.ts';
import { readText } from '../../base/files/text.ts';
import { MINUTE_MS } from '../../base/text/duration.ts';
import { oneLine } from '../../base/text/plain.ts';
import { fill } from '../../base/text/template.ts';
import type { HookEvent, Reply } from '../../hosts/kit/events.ts';
import type { FileEdit } from '../../hosts/kit/tool-use.ts';
import { type Checkpoint, findCheckpoint } from '../../review/bmad/checkpoint.ts';
import { findInputs } from '../../review/bmad/inputs.ts';
import { consentInstruction, noModelHint, offerOf } from '../offers/offer.ts';
import { readProjectMemory, updateProjectMemory } from '../offers/project-memory.ts';
import { fingerprint, isRewrite, isSubstantial, undoEdit } from '../triggers/bmad.ts';
import BMAD from './messages/bmad.md';

/** A document is written section by section, or shard by shard. Writes within this time count as one version. */
const DRAFTING_MS = 10 * MINUTE_MS;

/** `edit` is absent when a shell command wrote the file. */
export async function offerDocumentCheck(
  file: string,
  edit: FileEdit | undefined,
  event: HookEvent,
  settings: Settings,
): Promise<Reply | undefined> {
  const offer = offerOf(settings, 'bmadMethodCheck', event.cwd);
  const checkpoint = offer && findCheckpoint(file, settings.config.autoSkills.bmadMethodCheck);
  if (!checkpoint || !(await isNewVersion(checkpoint, edit))) return undefined;
  if (!offer.model) return noModelHint();

  const fromHere = (name: string) => oneLine(path.relative(event.cwd, path.join(checkpoint.root, name)));
  const inputs = findInputs(checkpoint).map(fromHere).join(', ') || 'none found';
  const values = {
    label: checkpoint.label,
    document: fromHere(checkpoint.document),
    consent: consentInstruction(offer, event),
    inputs,
  };
  return { skill: AUTO_SKILLS.bmadMethodCheck, agent: { effect: 'inform', text: fill(BMAD, values) } };
}

async function isNewVersion(
  { root, document, files }: Checkpoint,
  edit: FileEdit | undefined,
): Promise<boolean> {
  const after = fingerprint(files.map((name) => readText(path.join(root, name))).join('\n'));
  const rewritten = !edit || isRewrite(edit);
  const known = readProjectMemory(root).documents[document];
  const { lines: before, announcedAt } = known ?? {
    lines: rewritten ? [] : undoEdit(after, edit),
    announcedAt: 0,
  };

  const isPiecemeal = !rewritten || !files.includes(document);
  const isBeingDrafted = isPiecemeal && Date.now() - announcedAt < DRAFTING_MS;
  const isNew = !isBeingDrafted && isSubstantial({ before, after, rewritten });
  // Small edits leave the remembered version as it is, so that they add up.
  const version =
    isNew || isBeingDrafted ? { lines: after, announcedAt: Date.now() } : { lines: before, announcedAt };
  await updateProjectMemory(root, ({ documents }) => (documents[document] = version));
  return isNew;
}
