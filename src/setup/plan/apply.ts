import fs from 'node:fs';
import path from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { editFile, linkTarget } from '../../base/files/edit.ts';
import {
  allRecords,
  extendInstallRecord,
  fileRecordOf,
  mergeRecords,
  type InstallRecord,
} from '../../hosts/kit/record.ts';
import { isIn, missingFolders, removeEmptyFolders } from './folders.ts';
import { changesFile, type Plan } from './plan.ts';

/** The install record is written first and removed last, so an interrupted run can be finished or undone. */
export async function applyPlan(plan: Plan): Promise<void> {
  if (plan.request.action === 'install') {
    await writeInstallRecord(plan);
    await editFiles(plan);
    removeEmptyFolders([...skillFolders(plan), ...foldersOfRemovedFiles(plan)]);
  } else {
    await editFiles(plan);
    fs.rmSync(plan.recordFile, { force: true });
    removeEmptyFolders([...skillFolders(plan), ...plan.record.createdFolders]);
  }
}

async function editFiles({ request, record, steps }: Plan): Promise<void> {
  for (const { managed } of steps.filter(changesFile)) {
    const { file, mode } = managed;
    // Taking the lock would also create the folder, but with a private mode, which is wrong for a project's folder.
    fs.mkdirSync(path.dirname(file), { recursive: true });
    // The host may have rewritten the file since the plan was made, so the change is worked out again under the lock.
    await editFile(file, (text) => managed[request.action](text, fileRecordOf(record, file)).text, { mode });
  }
}

async function writeInstallRecord({ request, place, record, recordFile, steps }: Plan): Promise<void> {
  const written = [recordFile, ...steps.filter(changesFile).map(({ managed }) => managed.file)];
  const additions: InstallRecord = {
    version: 1,
    place,
    ...(request.withoutHooks && { withoutHooks: request.withoutHooks }),
    ...(request.preApprove !== undefined && { preApprove: request.preApprove }),
    files: Object.fromEntries(
      steps.map(({ managed, before, revision }) => [
        managed.file,
        {
          created: before === undefined && revision.text !== undefined,
          blanks: {},
          checksums: [],
          ...revision.remember,
        },
      ]),
    ),
    createdFolders: written.map(linkTarget).flatMap(foldersMadeFor),
  };
  if (!isDeepStrictEqual(mergeRecords(record, additions), record))
    await extendInstallRecord(recordFile, additions);
}

/** The folders that sidecar creates for `file`. Includes those of other installs, as the last uninstall removes them. */
export function foldersMadeFor(file: string): string[] {
  const made = allRecords().flatMap(({ createdFolders }) => createdFolders);
  return [...missingFolders(file), ...made.filter((folder) => isIn(folder, file))];
}

/** The folders of our skills. They are removed when empty, even if no record says that we created them. */
function skillFolders({ skillsDir, steps }: Plan): string[] {
  const foldersAbove = (file: string): string[] => {
    const folder = path.dirname(file);
    return isIn(skillsDir, folder) ? [folder, ...foldersAbove(folder)] : [];
  };
  return steps.flatMap(({ managed }) => foldersAbove(managed.file));
}

function foldersOfRemovedFiles({ record, steps }: Plan): string[] {
  const removed = steps.filter((step) => changesFile(step) && step.revision.text === undefined);
  return record.createdFolders.filter((folder) => removed.some(({ managed }) => isIn(folder, managed.file)));
}
