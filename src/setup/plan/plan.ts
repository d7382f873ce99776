import fs from 'node:fs';
import path from 'node:path';
import { UsageError } from '../../base/errors.ts';
import { linkTarget, readForEdit } from '../../base/files/edit.ts';
import { HOSTS, type HostName } from '../../hosts/installers.ts';
import { type HookName, otherHooks } from '../../hosts/kit/hook-names.ts';
import type { ManagedFile, Revision, Wiring } from '../../hosts/kit/installer.ts';
import { isTemporary, type Launch } from '../../hosts/kit/launch.ts';
import {
  memoryOf,
  readInstallRecord,
  recordFile,
  type InstallRecord,
  type Place,
} from '../../hosts/kit/record.ts';
import { checkWritable } from './folders.ts';
import { managedFiles } from './managed-files.ts';

export interface Request {
  action: 'install' | 'uninstall';
  host: HostName;
  launch: Launch;
  /** A project's folder; user-wide without it. */
  project?: string;
  /** Left out, the last choice holds. */
  withoutHooks?: HookName[];
}

export interface Plan {
  request: Request;
  place: Place;
  recordFile: string;
  record: InstallRecord;
  skillsDir: string | undefined;
  withoutHooks: HookName[];
  /** One for each managed file, also where nothing changes. */
  steps: Step[];
  /** About the skills that the user has taken over. Each step has its own. */
  skillWarnings: string[];
  advice: string[];
}

export interface Step {
  managed: ManagedFile;
  before: string | undefined;
  revision: Revision;
}

/** Works out every change and writes nothing, so that one bad file cannot leave half an install. */
export function createPlan(request: Request): Plan {
  const { action, host, launch } = request;
  if (action === 'install') checkLasting(launch);

  const userWideRecord = userWideRecordOf(host);
  const project =
    request.project === undefined ? undefined : { dir: projectDir(request.project), userWideRecord };
  if (project && HOSTS[host].userWideOnly)
    throw new UsageError(`${HOSTS[host].label} has no settings for one project. Leave out --project.`);

  const place: Place = project
    ? { host, scope: 'project', dir: project.dir }
    : { host, scope: 'user', dir: HOSTS[host].userDir() };
  const ownRecord = recordFile(host, place.dir);
  const record = readInstallRecord(ownRecord);
  const hooks = otherHooks(request.withoutHooks ?? record.withoutHooks ?? []);
  const wiring = HOSTS[host].wiring(launch, project, hooks);
  if (project) checkNotUserWide(wiring, HOSTS[host].wiring(launch, undefined, hooks));

  const { files, warnings } = managedFiles(wiring, launch.packageRoot, record);
  const steps = files.map((managed) => {
    const before = readForEdit(managed.file)?.text;
    return { managed, before, revision: managed[action](before, memoryOf(record, managed.file)) };
  });
  for (const { managed } of steps.filter(changesFile)) {
    if (project) checkInside(project.dir, managed.file);
    checkWritable(managed.file);
  }

  return {
    request,
    place,
    recordFile: ownRecord,
    record,
    skillsDir: wiring.skillsDir,
    withoutHooks: otherHooks(hooks),
    steps,
    skillWarnings: warnings,
    advice: wiring.advice,
  };
}

export function userWideRecordOf(host: HostName): string {
  return recordFile(host, HOSTS[host].userDir());
}

export function changesFile({ before, revision }: Step): boolean {
  return revision.text !== before;
}

export function checkLasting({ packageRoot }: Launch): void {
  if (!isTemporary(packageRoot)) return;
  throw new UsageError(
    `This copy runs from a cache (${packageRoot}), and hooks need one that stays. Install it with npm install --global, then run: sidecar install`,
  );
}

function projectDir(dir: string): string {
  if (fs.statSync(dir, { throwIfNoEntry: false })?.isDirectory()) return fs.realpathSync(dir);
  throw new UsageError(`${path.resolve(dir)} is not a folder. Give --project the folder of a project.`);
}

function checkNotUserWide(project: Wiring, userWide: Wiring): void {
  const placesOf = ({ skillsDir, files }: Wiring) => [skillsDir ?? [], files.map(({ file }) => file)].flat();
  const taken = placesOf(userWide).map(linkTarget);
  const shared = placesOf(project).find((place) => taken.includes(linkTarget(place)));
  if (shared === undefined) return;
  throw new UsageError(`${shared} is user-wide. Run this in a project, or leave out --project.`);
}

/** A project's links come from whoever wrote the repository. */
export function checkInside(dir: string, file: string): void {
  const target = linkTarget(file);
  if (target.startsWith(path.join(dir, path.sep))) return;
  throw new UsageError(`${file} leads out of the project, to ${target}. Replace the link, then try again.`);
}
