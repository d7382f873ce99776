// Copies of the user's and the projects' skills. Each is written as a whole folder, and is kept in the ledger.
import fs from 'node:fs';
import { messageOf, unlessUsageError, UsageError } from '../../base/errors.ts';
import { foldersMadeFor } from '../plan/apply.ts';
import { isIn, removeEmptyFolders } from '../plan/folders.ts';
import { checkInside } from '../plan/plan.ts';
import type { Changes, FileChange } from '../plan/report.ts';
import { checkName } from './check-name.ts';
import { checksumOf, readSkillFolder, type SkillContents, writeSkillFolder } from './folder.ts';
import { recordCopy, recordedCopies } from './ledger.ts';
import type { TeamCopy } from './targets.ts';

type Destination = Omit<TeamCopy, 'skill'>;

/** A failure becomes a warning, so that one bad skill does not stop the others or an install. */
export async function syncTeamCopy({ skill, ...destination }: TeamCopy, dryRun: boolean): Promise<Changes> {
  const { folder } = destination;
  try {
    if (skill) checkName(skill.name);
    const change = await syncFolder(destination, skill && readSkillFolder(skill.path), dryRun);
    return { changes: change ? [folderChange(folder, change)] : [], warnings: [] };
  } catch (error) {
    return { changes: [], warnings: [`Left ${folder} alone. ${messageOf(error)}`] };
  }
}

export function folderChange(folder: string, change: FileChange['change']): FileChange {
  return { file: folder, holds: 'skill', change, diff: '' };
}

/** Writes `contents` to the copy, or removes the copy if there are none. Throws if the user has changed the folder. */
async function syncFolder(
  destination: Destination,
  contents: SkillContents | undefined,
  dryRun: boolean,
): Promise<FileChange['change'] | undefined> {
  const { folder, project } = destination;
  const known = recordedCopies().get(folder);
  const found = checksumAt(folder);
  const isKnown = (checksum?: string) =>
    checksum !== undefined && known?.checksums.includes(checksum) === true;
  // Earlier releases copied most litter, and counted it in the checksum.
  const isOurs = isKnown(found) || isKnown(checksumAt(folder, { withLitter: true }));
  if (isOurs && project) checkInside(project, folder);

  if (!contents) {
    if (!dryRun) {
      if (isOurs) fs.rmSync(folder, { recursive: true });
      removeEmptyFolders(known?.createdFolders ?? []);
      await recordCopy(folder, undefined);
    }
    if (found && !isOurs) throw new UsageError('It has been edited, so sidecar no longer manages it.');
    return found ? 'remove' : undefined;
  }

  if (found === checksumOf(contents)) return undefined;
  if (found && !isOurs)
    throw new UsageError(
      `${known ? 'It has been edited' : 'It is another skill'}. Move it away, then run: sidecar install`,
    );
  if (project) checkInside(project, folder);
  if (!dryRun) await write(destination, contents, found);
  return found ? 'update' : 'create';
}

/** The ledger is updated first, so that a run that is killed halfway leaves no unrecorded copy. */
async function write(
  { folder, ...owner }: Destination,
  contents: SkillContents,
  previous?: string,
): Promise<void> {
  const madeForOthers = [...recordedCopies().values()].flatMap((copy) => copy.createdFolders);
  const createdFolders = [
    ...new Set([...foldersMadeFor(folder), ...madeForOthers.filter((made) => isIn(made, folder))]),
  ];
  const checksums = [checksumOf(contents), previous ?? []].flat();
  await recordCopy(folder, { ...owner, checksums, createdFolders });
  writeSkillFolder(folder, contents);
}

/** Undefined if nothing is there. A symlink or a git repository is 'foreign', because we never create either. */
function checksumAt(folder: string, { withLitter = false } = {}): string | undefined {
  const stats = fs.lstatSync(folder, { throwIfNoEntry: false });
  if (!stats) return undefined;
  const isPlain = stats.isDirectory() && !fs.existsSync(`${folder}/.git`);
  const contents = isPlain ? unlessUsageError(() => readSkillFolder(folder, { withLitter })) : undefined;
  return contents ? checksumOf(contents) : 'foreign';
}
