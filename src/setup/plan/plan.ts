import fs from 'node:fs';
import path from 'node:path';
import { UsageError } from '../../base/errors.ts';
import { linkTarget, readForEdit } from '../../base/files/edit.ts';
import { HOSTS, type HostName } from '../../hosts/installers.ts';
import { type HookName, otherHooks } from '../../hosts/kit/hook-names.ts';
import type { ManagedFile, Project, Revision, Wiring } from '../../hosts/kit/installer.ts';
import { isTemporary, type Launch } from '../../hosts/kit/launch.ts';
import {
  fileRecordOf,
  readInstallRecord,
  recordFile,
  type InstallRecord,
  type Place,
} from '../../hosts/kit/record.ts';
import { wholeFile } from '../../hosts/kit/whole-file.ts';
import { checkWritable, isIn } from './folders.ts';

export interface Request {
  action: 'install' | 'uninstall';
  host: HostName;
  launch: Launch;
  /** A project's folder. Without it, the install is user-wide. */
  project?: string;
  /** The hook groups to leave out. If undefined, the choice of the last install applies. */
  withoutHooks?: HookName[];
  /** Whether Codex may call our tools without asking. If undefined, the choice of the last install applies. */
  preApprove?: boolean;
}

export interface Plan {
  request: Request;
  place: Place;
  recordFile: string;
  record: InstallRecord;
  skillsDir: string | undefined;
  withoutHooks: HookName[];
  /** One step for each managed file, including files that do not change. */
  steps: Step[];
  /** Warnings about skills that the user has edited or linked. Warnings about other files are in their steps. */
  skillWarnings: string[];
  advice: string[];
}

export interface Step {
  managed: ManagedFile;
  before: string | undefined;
  revision: Revision;
}

/** Lists the skill files that a host gets, with a warning for each skill that has to be left as it is. */
export type ListSkillFiles = (
  wiring: Wiring,
  packageRoot: string,
  record: InstallRecord,
) => { files: ManagedFile[]; warnings: string[] };

/** Works out every change and writes nothing, so that one bad file cannot leave half an install. */
export function createPlan(request: Request, listSkillFiles: ListSkillFiles): Plan {
  const { action, host, launch } = request;
  if (action === 'install') checkNotInCache(launch);

  const project = projectScope(host, request.project === undefined ? undefined : projectDir(request.project));
  if (project && HOSTS[host].userWideOnly)
    throw new UsageError(`${HOSTS[host].label} has no settings for one project. Leave out --project.`);

  const place: Place = project
    ? { host, scope: 'project', dir: project.dir }
    : { host, scope: 'user', dir: HOSTS[host].userDir() };
  const ownRecord = recordFile(host, place.dir);
  const record = readInstallRecord(ownRecord);
  const hooks = otherHooks(request.withoutHooks ?? record.withoutHooks ?? []);
  const wiring = HOSTS[host].wiring(launch, project, hooks, {
    wanted: request.preApprove ?? record.preApprove ?? true,
    isNewChoice: request.preApprove !== undefined,
  });
  if (project) checkNotUserWide(wiring, HOSTS[host].wiring(launch, undefined, hooks));

  const skills = listSkillFiles(wiring, launch.packageRoot, record);
  const files = [...wiring.files, ...skills.files];
  const steps = [...files, ...obsoleteFiles(files, wiring, record)].map((managed) =>
    planStep(managed, action, record),
  );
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
    skillWarnings: skills.warnings,
    advice: wiring.advice,
  };
}

export function planStep(managed: ManagedFile, action: Request['action'], record: InstallRecord): Step {
  const before = readForEdit(managed.file)?.text;
  return { managed, before, revision: managed[action](before, fileRecordOf(record, managed.file)) };
}

/** What a host's installer needs to know about the project in `dir`. Undefined stands for the user-wide scope. */
export function projectScope(host: HostName, dir?: string): Project | undefined {
  return dir === undefined ? undefined : { dir, userWideRecord: userWideRecordOf(host) };
}

export function userWideRecordOf(host: HostName): string {
  return recordFile(host, HOSTS[host].userDir());
}

export function changesFile({ before, revision }: Step): boolean {
  return revision.text !== before;
}

export function checkNotInCache({ packageRoot }: Launch): void {
  if (!isTemporary(packageRoot)) return;
  throw new UsageError(
    `This copy runs from a cache (${packageRoot}), and hooks need a permanent one. Install it with npm install --global, then run: sidecar install`,
  );
}

/** Files that an earlier release wrote and this one does not. Those in the skills folder come with the skills. */
function obsoleteFiles(current: ManagedFile[], { skillsDir }: Wiring, record: InstallRecord): ManagedFile[] {
  return Object.entries(record.files)
    .filter(([file, { checksums }]) => checksums.length > 0 && !current.some((other) => other.file === file))
    .filter(([file]) => !isIn(skillsDir, file) && fs.existsSync(file))
    .map(([file]) => wholeFile({ file, holds: 'no longer used' }, undefined));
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

/** Refuses a path that leads out of the project. A repository's author controls its symlinks, so they are untrusted. */
export function checkInside(dir: string, file: string): void {
  const target = linkTarget(file);
  if (target.startsWith(path.join(dir, path.sep))) return;
  throw new UsageError(`${file} leads out of the project, to ${target}. Replace the link, then try again.`);
}
