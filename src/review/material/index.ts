import pMap from 'p-map';
import type { Change, FileChange } from '../../repo/git/change.ts';
import { withoutFilteredText } from '../../repo/git/filtered-files.ts';
import { readLines } from '../../repo/git/version.ts';
import { redact } from '../../repo/secrets/redact.ts';
import { type Omission, omissionOf } from './omissions.ts';
import { riskOf } from './risk.ts';
import { type Section, sectionOf } from './section.ts';

const PARALLEL_READS = 8;

/** A change, prepared for a model to read. It is redacted before anything is cut or split. */
export interface Material {
  /** Riskiest first. */
  sections: Section[];
  omissions: Omission[];
}

export async function prepareMaterial(change: Change): Promise<Material> {
  const omissions: Omission[] = [];
  const shown: FileChange[] = [];
  for (const file of await withoutFilteredText(change.root, change.files)) {
    const omission = omissionOf(file);
    if (omission) omissions.push(omission);
    else shown.push(file);
  }
  const ranked = shown.map((file) => ({ file, risk: riskOf(file) })).sort((a, b) => b.risk - a.risk);
  const sections = await pMap(ranked, ({ file }) => readSection(change, file), {
    concurrency: PARALLEL_READS,
  });
  return { sections, omissions };
}

async function readSection(change: Change, file: FileChange): Promise<Section> {
  const oldSide = file.hunks.flatMap(({ lines }) => lines.filter(({ type }) => type !== 'added'));
  const hasRemovals = oldSide.some(({ type }) => type === 'removed');
  const oldTexts = hasRemovals ? await redactLines(oldSide.map(({ text }) => text)) : [];
  const before = oldTexts.flatMap((text, index) => (oldSide[index] ? { ...oldSide[index], text } : []));
  const lines = file.hunks.length > 0 ? await readLines(change, file) : [];
  return sectionOf(file, await redactLines(lines), before);
}

export async function redactLines(lines: string[]): Promise<string[]> {
  return lines.length > 0 ? (await redact(lines.join('\n'))).split('\n') : [];
}
