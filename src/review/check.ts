import path from 'node:path';
import { UsageError } from '../base/errors.ts';
import { contentId } from '../base/text/hash.ts';
import type { ToolScope } from '../models/tools/define.ts';
import { readVersionText } from '../models/tools/version-text.ts';
import type { DiffLine } from '../repo/git/change.ts';
import type { Subject } from './briefing.ts';
import { findQuote, withoutWhitespace } from './evidence.ts';
import type { Claim } from './findings/answer.ts';
import type { Finding } from './findings/report.ts';
import { redactLines } from './material/index.ts';
import { type ScopeContext, scopeOf } from './tool-scope.ts';

const FRAME_MARGIN = 2;
const MAX_FRAME_LINES = 20;
const MAX_FRAME_WIDTH = 300;

const VAGUE_SCENARIO =
  /^[\s\p{P}]*(n\/?a|none|unknown|tbd|todo|see (above|title)|(this|it) (could|might|may|can) (be|cause|lead to) (an? )?(problem|issue|bug|error|problematic|unexpected behaviou?r)s?)?[\s\p{P}]*$/iu;

/** A finding after checking. `reason` is set when it is dropped, and says why. */
export type CheckedFinding = Finding & { reason?: string; unconfirmed?: boolean };

type Place = Pick<Finding, 'line' | 'removed' | 'frame'>;

/** Checks a model's claim against the reviewed code. Returns it with the correct line, or with a reason to drop it. */
export async function checkClaim(
  claim: Claim,
  model: string,
  context: ScopeContext,
): Promise<CheckedFinding> {
  const { subject } = context;
  const scope = scopeOf(context);
  const file = await resolveName(claim.file, subject, scope);
  const finding = {
    id: contentId([file, withoutWhitespace(claim.evidence), claim.title.toLowerCase()], 8),
    ...claim,
    file,
    foundBy: [model],
  };
  if (!claim.evidence.trim()) return { ...finding, reason: 'it quotes no evidence' };
  if (VAGUE_SCENARIO.test(claim.scenario)) return { ...finding, reason: 'it gives no concrete scenario' };

  const versions = await versionsOf(file, subject, scope);
  if (versions.length === 0) return { ...finding, reason: 'there is no such file to check it against' };
  return {
    ...finding,
    ...(nearestPlace(versions, claim) ?? { reason: 'the quoted evidence is not in the file' }),
  };
}

/** Where the reviewed code has an earlier finding's quote, nearest to each of these lines. */
export async function placesOf(
  { file, evidence, removed }: Finding,
  near: number[],
  context: ScopeContext,
): Promise<(Place | undefined)[]> {
  const all = await versionsOf(file, context.subject, scopeOf(context));
  const versions = removed ? all : all.filter((lines) => lines.every(({ type }) => type !== 'removed'));
  return near.map((line) => nearestPlace(versions, { evidence, line }));
}

function nearestPlace(
  versions: DiffLine[][],
  { evidence, line }: Pick<Claim, 'evidence' | 'line'>,
): Place | undefined {
  const places = versions.flatMap((lines) => {
    const match = findQuote(lines, evidence, line);
    return match ? locationOf(match, lines) : [];
  });
  return places.sort((a, b) => Math.abs(a.line - line) - Math.abs(b.line - line))[0];
}

/** Models write paths as absolute, with git's `a/` and `b/`, or by their last parts. */
async function resolveName(given: string, { root, material }: Subject, scope: ToolScope): Promise<string> {
  const name = path
    .relative(root, path.resolve(root, given.trim().replace(/:\d+$/, '')))
    .replaceAll(path.sep, '/');
  const changed = [...new Set(material.sections.map((section) => section.path))];
  if (changed.includes(name)) return name;
  const alike = changed.filter((file) => file === name.replace(/^[ab]\//, '') || file.endsWith(`/${name}`));
  // A plan is not a file, so any name that contains "plan" is accepted for it.
  const [only, another] =
    alike.length === 0 && changed.join() === 'plan' && /plan/i.test(name) ? changed : alike;
  return only !== undefined && another === undefined && !(await readIfAllowed(scope, name)) ? only : name;
}

/**
 * The texts to search for a quote: the new version, the old lines, and the diff that mixes both. For a file outside the
 * change: the file in the reviewed version.
 */
async function versionsOf(file: string, { material }: Subject, scope: ToolScope): Promise<DiffLine[][]> {
  const numbered = (texts: string[]) =>
    texts.map((text, index): DiffLine => ({ type: 'context', line: index + 1, text }));
  const sections = material.sections.filter((section) => section.path === file);
  if (sections.length > 0)
    return sections.flatMap(({ after, before, shown }) => [numbered(after), before, shown]);
  const text = await readIfAllowed(scope, file);
  return text === undefined ? [] : [numbered(await redactLines(text.split(/\r?\n/)))];
}

async function readIfAllowed(scope: ToolScope, file: string): Promise<string | undefined> {
  try {
    return await readVersionText(scope, file);
  } catch (error) {
    if (error instanceof UsageError) return undefined;
    throw error;
  }
}

/** The frame holds the quoted lines, and as many of their neighbours as fit. */
function locationOf(quoted: number[], lines: DiffLine[]): Place {
  const shown = new Set(quoted);
  for (let margin = 1; margin <= FRAME_MARGIN; margin++)
    for (const index of quoted) shown.add(index - margin).add(index + margin);
  const frame = [...shown]
    .filter((index) => lines[index])
    .slice(0, MAX_FRAME_LINES)
    .sort((a, b) => a - b)
    .flatMap((index) => {
      const row = lines[index];
      return row
        ? { line: row.line, text: row.text.slice(0, MAX_FRAME_WIDTH), marked: quoted.includes(index) }
        : [];
    });
  const removed = quoted.some((index) => lines[index]?.type === 'removed');
  return { line: Math.max(1, lines[quoted[0] ?? 0]?.line ?? 1), frame, ...(removed && { removed }) };
}
