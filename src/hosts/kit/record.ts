import fs from 'node:fs';
import * as z from 'zod';
import { statePath } from '../../base/config/paths.ts';
import { readRecord, updateRecord } from '../../base/files/records.ts';
import { contentId } from '../../base/text/hash.ts';

// An install record holds what uninstall cannot learn from the files.
// It never holds their contents, which may include keys.

const fileRecord = z.object({
  /** True if the install created the file. */
  created: z.boolean(),
  /** The original text of each empty value that we filled (`[]`, `{ }`, `null`), keyed by JSON path. */
  blanks: z.record(z.string(), z.string()),
  /** A checksum of each version that we wrote, for a file that is wholly ours. */
  checksums: z.array(z.string()),
  /** The list items that we added and that carry no marker, such as allow rules. */
  added: z.array(z.string()).optional(),
});

const place = z.object({
  host: z.string(),
  scope: z.enum(['user', 'project']),
  /** The host's user-wide folder, or the project's. */
  dir: z.string(),
});

const installRecord = z.object({
  version: z.literal(1),
  place: place.optional(),
  /** The groups of hooks that the user chose to go without. */
  withoutHooks: z.array(z.string()).optional(),
  /** False if the user chose to have the host ask before it calls our tools. */
  preApprove: z.boolean().optional(),
  files: z.record(z.string(), fileRecord),
  createdFolders: z.array(z.string()),
});

export type FileRecord = z.infer<typeof fileRecord>;
export type Place = z.infer<typeof place>;
export type InstallRecord = z.infer<typeof installRecord>;

const EMPTY_RECORD: InstallRecord = { version: 1, files: {}, createdFolders: [] };

/** One record for each host and each folder that it is installed into. */
export function recordFile(host: string, dir: string): string {
  return statePath('installs', `${host}-${contentId([dir])}.json`);
}

export function readInstallRecord(file: string): InstallRecord {
  return readRecord(file, installRecord) ?? EMPTY_RECORD;
}

/** Every place that sidecar is installed into, the user-wide ones first. */
export function recordedPlaces(): Place[] {
  return allRecords()
    .flatMap((record) => record.place ?? [])
    .sort((a, b) => b.scope.localeCompare(a.scope) || a.dir.localeCompare(b.dir));
}

export function allRecords(): InstallRecord[] {
  const folder = statePath('installs');
  return (fs.existsSync(folder) ? fs.readdirSync(folder) : [])
    .filter((name) => name.endsWith('.json'))
    .map((name) => readInstallRecord(statePath('installs', name)));
}

export function fileRecordOf(record: InstallRecord, file: string): FileRecord {
  return record.files[file] ?? { created: false, blanks: {}, checksums: [] };
}

export async function extendInstallRecord(file: string, additions: InstallRecord): Promise<void> {
  await updateRecord(file, installRecord, (current) => mergeRecords(current ?? EMPTY_RECORD, additions));
}

/** Merging only adds, so concurrent or interrupted installs cannot lose what the record already holds. */
export function mergeRecords(record: InstallRecord, additions: InstallRecord): InstallRecord {
  const files = { ...record.files };
  for (const [file, added] of Object.entries(additions.files)) {
    const known = fileRecordOf(record, file);
    const items = union(known.added ?? [], added.added ?? []);
    files[file] = {
      created: known.created || added.created,
      blanks: { ...known.blanks, ...added.blanks },
      checksums: union(known.checksums, added.checksums),
      ...(items.length > 0 && { added: items }),
    };
  }
  return {
    ...record,
    ...additions,
    files,
    createdFolders: union(record.createdFolders, additions.createdFolders),
  };
}

function union(first: string[], second: string[]): string[] {
  return [...new Set([...first, ...second])];
}
