import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import * as z from 'zod';
import { listFolder } from '../files/folders.ts';
import { readRecord, updateDecisions } from '../files/records.ts';
import { statePath } from './paths.ts';
import { PROJECT_FILE, PROJECT_FOLDER } from './project.ts';

const trustSchema = z.object({ version: z.literal(1), projects: z.record(z.string(), z.string()) });

/** `lapsed`: it was trusted, and its files have changed since. */
export type Trust = 'trusted' | 'lapsed' | 'untrusted';

export function trustIn(dir: string): Trust {
  const trusted = fingerprints()[dir];
  if (trusted === undefined) return 'untrusted';
  return trusted === fingerprintOf(dir) ? 'trusted' : 'lapsed';
}

export function trustedProjects(): string[] {
  return Object.keys(fingerprints()).filter((dir) => trustIn(dir) === 'trusted');
}

/** Trusts the files that had this fingerprint when they were shown to the user. None revokes the trust. */
export async function setTrust(dir: string, fingerprint?: string): Promise<void> {
  await updateDecisions(statePath('trust.json'), trustSchema, (current) => {
    const others = Object.entries(current?.projects ?? {}).filter(([other]) => other !== dir);
    return {
      version: 1 as const,
      projects: { ...Object.fromEntries(others), ...(fingerprint && { [dir]: fingerprint }) },
    };
  });
}

/** A hash of the project's sidecar files. It follows links, since their targets are what would be read and run. */
export function fingerprintOf(dir: string): string {
  const hash = createHash('sha256');
  const visited = new Set<string>();
  const visit = (name: string) => {
    const file = path.join(dir, name);
    const stats = fs.existsSync(file) ? fs.statSync(file) : undefined;
    if (stats?.isFile()) hash.update(`${name}\0${stats.size}\0`).update(fs.readFileSync(file));
    if (!stats?.isDirectory() || visited.has(fs.realpathSync(file))) return;
    visited.add(fs.realpathSync(file));
    for (const child of listFolder(file).sort()) visit(path.join(name, child));
  };
  for (const name of [PROJECT_FILE, PROJECT_FOLDER]) visit(name);
  return hash.digest('hex');
}

function fingerprints(): Partial<Record<string, string>> {
  return readRecord(statePath('trust.json'), trustSchema)?.projects ?? {};
}
