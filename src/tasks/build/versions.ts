import fs from 'node:fs';
import path from 'node:path';
import * as z from 'zod';
import { readRecord, writeRecord } from '../../base/files/records.ts';
import { gitIn, type Repository } from '../../repo/git/repository.ts';
import { gitBytes } from '../../repo/git/run.ts';
import { taskDir } from '../store/store.ts';
import { changedPaths, only, type Snapshot } from './snapshot.ts';

/** The work of an earlier task that a follow-up started with. */
export interface Carried {
  taskId: string;
  /** Tells whether that task has been resumed and has changed its patch since. */
  patchId: string;
  /** The follow-up's base with that task's patch applied. */
  files: Snapshot;
}

/** The versions of a task's files that a three-way merge needs. */
export interface Versions {
  base: Snapshot;
  /** Oldest first. */
  carried: Carried[];
  result: Snapshot;
}

const snapshotSchema = z.array(z.tuple([z.string(), z.object({ mode: z.string(), blob: z.string() })]));
const versionsSchema = z.object({
  version: z.literal(1),
  base: snapshotSchema,
  carried: z.array(z.object({ taskId: z.string(), patchId: z.string(), files: snapshotSchema })),
  result: snapshotSchema,
});

const versionsFile = (taskId: string) => path.join(taskDir(taskId), 'versions.json');
const objectsDir = (taskId: string) => path.join(taskDir(taskId), 'objects');

/** Keeps the files that differ, with their contents: the user's repository may never have had those, or may prune them. */
export async function saveVersions(
  repo: Repository,
  taskId: string,
  { base, carried, result }: Versions,
): Promise<void> {
  const later = [...carried.map(({ files }) => files), result];
  const names = later.flatMap((files) => changedPaths(base, files));
  const kept = (files: Snapshot) => [...only(files, names)];

  const blobs = new Set([base, ...later].flatMap(kept).map(([, { blob }]) => `${blob}\n`));
  if (blobs.size > 0) {
    const input = [...blobs].join('');
    const pack = await gitBytes(repo.root, ['pack-objects', '--stdout', '--window=0'], { ...repo, input });
    fs.mkdirSync(objectsDir(taskId), { recursive: true, mode: 0o700 });
    await gitIn(repo, ['unpack-objects'], { input: pack, env: { GIT_OBJECT_DIRECTORY: objectsDir(taskId) } });
  }
  const record: z.infer<typeof versionsSchema> = {
    version: 1,
    base: kept(base),
    carried: carried.map((earlier) => ({ ...earlier, files: kept(earlier.files) })),
    result: kept(result),
  };
  writeRecord(versionsFile(taskId), record);
}

/** Undefined for a task from a release that kept only the patch. */
export function readVersions(taskId: string): Versions | undefined {
  const record = readRecord(versionsFile(taskId), versionsSchema);
  return (
    record && {
      base: new Map(record.base),
      carried: record.carried.map((earlier) => ({ ...earlier, files: new Map(earlier.files) })),
      result: new Map(record.result),
    }
  );
}

/** Lets a borrowed repository read the contents that a task has kept. */
export function borrowContents(repo: Repository, taskId: string): void {
  if (fs.existsSync(objectsDir(taskId)))
    fs.appendFileSync(path.join(repo.objectsDir, 'info/alternates'), `${objectsDir(taskId)}\n`);
}
