import fs from 'node:fs';
import path from 'node:path';
import type { Config } from '../base/config/schema.ts';
import { UsageError } from '../base/errors.ts';
import { isFolder } from '../base/files/folders.ts';
import { addedText, type Change } from '../repo/git/change.ts';
import { withSubmoduleCommits } from '../repo/git/nested.ts';
import type { Target } from '../repo/git/target-schema.ts';
import { gatherChange } from '../repo/git/target.ts';
import { wholeFile } from '../repo/git/working-tree.ts';
import { findCheckpoint } from './bmad/checkpoint.ts';
import { findInputs } from './bmad/inputs.ts';
import type { ReviewTarget } from './target-schema.ts';

const PLAN_NAME = 'plan';

export interface GatheredTarget {
  change: Change;
  /** Documents that the reviewed one was built from, relative to the root. */
  inputs: string[];
}

export async function gatherTarget(
  project: string,
  target: ReviewTarget,
  config: Config,
): Promise<GatheredTarget> {
  if (target.kind === 'documents') return gatherDocuments(project, target.paths, config);
  if (target.kind !== 'plan') return { change: await gatherCode(project, target), inputs: [] };
  const files = [{ ...addedText(PLAN_NAME, target.text), futureText: target.text }];
  return { change: { root: project, label: 'plan', files }, inputs: [] };
}

async function gatherCode(project: string, target: Target): Promise<Change> {
  const change = await gatherChange(project, target);
  const endsAtWorkTree = target.kind === 'working-tree' || (target.kind === 'base' && !change.tip);
  return endsAtWorkTree ? change : withSubmoduleCommits(change);
}

/** Documents are reviewed whole, and need no repository. */
function gatherDocuments(project: string, paths: string[], config: Config): GatheredTarget {
  const documents = paths.map((name) => path.resolve(project, name));
  const checkpoints = documents.map((document) =>
    findCheckpoint(document, config.autoSkills.bmadMethodCheck),
  );
  const root = checkpoints.find(Boolean)?.root ?? project;
  const names = documents.flatMap((document, index) => {
    const checkpoint = checkpoints[index];
    const files = checkpoint?.files.map((name) => path.join(checkpoint.root, name)) ?? textFilesAt(document);
    return files.map((file) => path.relative(root, file).replaceAll(path.sep, '/'));
  });
  const inputs = checkpoints.flatMap((checkpoint) => (checkpoint ? findInputs(checkpoint) : []));
  const files = [...new Set(names)].flatMap((name) => wholeFile(root, name));
  return { change: { root, label: paths.join(', '), files }, inputs: [...new Set(inputs)] };
}

function textFilesAt(document: string): string[] {
  if (!isFolder(document)) return [document];
  const names = fs
    .readdirSync(document, { recursive: true, encoding: 'utf8' })
    .filter((name) => /\.(md|txt|rst|adoc)$/i.test(name));
  if (names.length === 0)
    throw new UsageError(`${document} holds no documents. Name a file, or a folder of Markdown files.`);
  return names.sort().map((name) => path.join(document, name));
}
