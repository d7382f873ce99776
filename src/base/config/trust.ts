import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import * as z from 'zod/mini';
import { listFolderIfReadable, statIfReadable } from '../files/folders.ts';
import { isLitter } from '../files/litter.ts';
import { readRecord, updateDecisions, writeRecord } from '../files/records.ts';
import { statePath } from './paths.ts';
import { PROJECT_FILE, PROJECT_FOLDER } from './project.ts';

const trustSchema = z.object({ version: z.literal(1), projects: z.record(z.string(), z.string()) });
const aliasSchema = z.object({ version: z.literal(1), fingerprint: z.string() });

/** `lapsed`: it was trusted, and its files have changed since. */
export type Trust = 'trusted' | 'lapsed' | 'untrusted';

export function trustIn(dir: string): Trust {
  const trusted = fingerprints()[dir];
  if (trusted === undefined) return 'untrusted';
  const current = fingerprintOf(dir);
  return trusted === current || matchesWithLitter(dir, trusted, current) ? 'trusted' : 'lapsed';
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

/** A hash of the project's sidecar files, without litter and unreadable entries, which are never loaded. */
export function fingerprintOf(dir: string): string {
  return hashFiles(dir, (name) => !isLitter(name));
}

/**
 * Earlier releases hashed litter too. When such a fingerprint matches, the one without litter is noted as its alias,
 * so that the trust outlasts the next change to the litter.
 */
function matchesWithLitter(dir: string, trusted: string, current: string): boolean {
  const aliasFile = statePath('trust-aliases', `${trusted}.json`);
  if (readRecord(aliasFile, aliasSchema)?.fingerprint === current) return true;
  if (trusted !== hashFiles(dir, () => true)) return false;
  const alias = { version: 1, fingerprint: current };
  try {
    writeRecord(aliasFile, alias);
  } catch {
    // The trust holds without the alias for as long as the litter stays the same.
  }
  return true;
}

/** It follows links, since their targets are what would be read and run. */
function hashFiles(dir: string, counts: (name: string) => boolean): string {
  const hash = createHash('sha256');
  const visited = new Set<string>();
  const visit = (name: string) => {
    const file = path.join(dir, name);
    const stats = statIfReadable(file);
    if (stats?.isFile()) hash.update(`${name}\0${stats.size}\0`).update(fs.readFileSync(file));
    if (!stats?.isDirectory() || visited.has(fs.realpathSync(file))) return;
    visited.add(fs.realpathSync(file));
    for (const child of listFolderIfReadable(file).filter(counts).sort()) visit(path.join(name, child));
  };
  for (const name of [PROJECT_FILE, PROJECT_FOLDER]) visit(name);
  return hash.digest('hex');
}

function fingerprints(): Partial<Record<string, string>> {
  return readRecord(statePath('trust.json'), trustSchema)?.projects ?? {};
}
