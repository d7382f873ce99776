import type { Change } from '../../repo/git/change.ts';
import { type Checkout, fromRoot } from '../../repo/git/checkout.ts';
import type { Finding } from '../findings/report.ts';
import { SEVERITIES } from '../findings/severity.ts';
import { lineIn, standsIn } from './anchor.ts';
import type { Code } from './code.ts';
import type { Entry } from './entries.ts';
import { lastVersions, type Version, workTreeVersion } from './versions.ts';

export interface OpenFinding extends Finding {
  kind: string;
  /** When it was first reported, as an ISO date. */
  foundAt: string;
  unconfirmed?: boolean;
}

/**
 * The entries whose code stands in what `change` leaves, or else in the work tree. Each comes once, at its worst
 * severity and where its code is now.
 */
export async function openAmong(
  entries: Entry[],
  checkout: Checkout,
  change?: Change,
): Promise<OpenFinding[]> {
  const versionsByName = new Map<string, Version[]>();
  const open = new Map<string, OpenFinding>();
  for (const entry of entries.toSorted(worstFirst)) {
    const { finding, anchor, path, kind, unconfirmed } = entry;
    if (open.has(finding.id)) continue;
    const versions = versionsByName.get(path) ?? (await versionsOf(path, checkout, change));
    versionsByName.set(path, versions);
    const version = versions.find(({ code }) => !code || isOpenIn(entry, code));
    if (!version) continue;
    const place = anchor &&
      version.code && { file: version.path, line: lineIn(anchor, version.code, finding.line) };
    open.set(finding.id, {
      ...finding,
      ...place,
      kind,
      foundAt: new Date(entry.foundAt).toISOString(),
      unconfirmed,
    });
  }
  return [...open.values()];
}

/** Every name that a change touches, from the checkout's root. */
export function namesIn(checkout: Checkout, { files }: Change): string[] {
  return files
    .flatMap(({ path, renamedFrom = path }) => [path, renamedFrom])
    .map((name) => fromRoot(checkout, name));
}

export function worstFirst(a: Entry, b: Entry): number {
  const rank = ({ finding }: Entry) => SEVERITIES.indexOf(finding.severity);
  return rank(a) - rank(b) || b.reportedAt - a.reportedAt;
}

async function versionsOf(name: string, checkout: Checkout, change?: Change): Promise<Version[]> {
  const published = change ? await lastVersions(checkout, change, name) : [];
  return published.length > 0 ? published : [await workTreeVersion(checkout, name)];
}

function isOpenIn({ anchor, causes, path }: Entry, code: Code): boolean {
  const isAsReviewed = causes.some((cause) => cause.path === path && cause.textId === code.pattern.id);
  return isAsReviewed || (anchor !== undefined && code.pattern.length > 0 && standsIn(anchor, code));
}
