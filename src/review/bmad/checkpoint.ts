import path from 'node:path';
import { listInside, relativeInside, statInside } from './files.ts';
import { KIND_LABELS, placeFile, type Kind, type Placement } from './kinds.ts';
import { projectsAbove, type Project } from './project.ts';

/** A BMAD planning document that is worth a review, such as a PRD or a story. */
export interface Checkpoint extends Project {
  kind: Kind;
  label: string;
  /** Relative to the root: the file, or the folder when the document is sharded. */
  document: string;
  /** The document's files, relative to the root. */
  files: string[];
}

/** Finds the checkpoint that a path belongs to. The path may be the document, or one shard (section file) of it. */
export function findCheckpoint(
  file: string,
  { artifactDir }: { artifactDir?: string | undefined } = {},
): Checkpoint | undefined {
  const absolute = path.resolve(file);
  for (const project of projectsAbove(absolute, artifactDir)) {
    const placement = place(project, relativeInside(project.root, absolute) ?? '');
    const files = placement ? filesOf(project, placement.document) : [];
    if (placement && files.length > 0) {
      return { ...project, ...placement, label: KIND_LABELS[placement.kind], files };
    }
  }
  return undefined;
}

function place({ root, outputDirs }: Project, file: string): Placement | undefined {
  const stats = statInside(root, file);
  if (!stats?.isDirectory()) return stats && placeFile(file, outputDirs);
  // A folder is a document if a section in it would belong to it.
  const placement = placeFile(`${file}/section.md`, outputDirs);
  return placement?.document === file ? placement : undefined;
}

function filesOf({ root, outputDirs }: Project, document: string): string[] {
  if (statInside(root, document)?.isFile()) return [document];
  return listInside(root, [document]).filter((file) => placeFile(file, outputDirs)?.document === document);
}
