import path from 'node:path';
import { UsageError } from '../base/errors.ts';
import { contentId } from '../base/text/hash.ts';
import { readShareableText } from '../models/tools/project-text.ts';
import type { DiffLine } from '../repo/git/change.ts';
import { git } from '../repo/git/run.ts';
import { isSecretFile } from '../repo/secrets/files.ts';
import type { Subject } from './briefing.ts';
import { findQuote, type Match, withoutWhitespace } from './evidence.ts';
import type { Claim } from './findings/answer.ts';
import type { Finding } from './findings/report.ts';
import { redactLines } from './material/index.ts';

const FRAME_MARGIN = 2;
const MAX_FRAME_LINES = 12;
const MAX_FRAME_WIDTH = 300;

const VAGUE_SCENARIO =
  /^[\s\p{P}]*(n\/?a|none|unknown|tbd|todo|see (above|title)|(this|it) (could|might|may|can) (be|cause|lead to) (an? )?(problem|issue|bug|error|problematic|unexpected behaviou?r)s?)?[\s\p{P}]*$/iu;

/** A finding after checking. `reason` is set when it is dropped, and says why. */
export type CheckedFinding = Finding & { reason?: string };

/** Checks a model's claim against the reviewed code. Returns it with the correct line, or with a reason to drop it. */
export async function checkClaim(claim: Claim, model: string, subject: Subject): Promise<CheckedFinding> {
  const file = await resolveName(claim.file, subject);
  const finding = {
    id: contentId([file, withoutWhitespace(claim.evidence), claim.title.toLowerCase()], 8),
    ...claim,
    file,
    foundBy: [model],
  };
  if (!claim.evidence.trim()) return { ...finding, reason: 'it quotes no evidence' };
  if (VAGUE_SCENARIO.test(claim.scenario)) return { ...finding, reason: 'it gives no concrete scenario' };

  const versions = await versionsOf(file, subject);
  if (versions.length === 0) return { ...finding, reason: 'there is no such file to check it against' };
  const places = versions.flatMap((lines) => {
    const match = findQuote(lines, claim.evidence, claim.line);
    return match ? locationOf(match, lines) : [];
  });
  const [nearest] = places.sort((a, b) => Math.abs(a.line - claim.line) - Math.abs(b.line - claim.line));
  return { ...finding, ...(nearest ?? { reason: 'the quoted evidence is not in the file' }) };
}

/** Models write paths as absolute, with git's `a/` and `b/`, or by their last parts. */
async function resolveName(given: string, { root, material }: Subject): Promise<string> {
  const name = path
    .relative(root, path.resolve(root, given.trim().replace(/:\d+$/, '')))
    .replaceAll(path.sep, '/');
  const changed = [...new Set(material.sections.map((section) => section.path))];
  if (changed.includes(name)) return name;
  const alike = changed.filter((file) => file === name.replace(/^[ab]\//, '') || file.endsWith(`/${name}`));
  // A plan is not a file, so any name that contains "plan" is accepted for it.
  const [only, another] =
    alike.length === 0 && changed.join() === 'plan' && /plan/i.test(name) ? changed : alike;
  return only !== undefined && another === undefined && !(await readIfAllowed(root, name)) ? only : name;
}

/**
 * The texts to search for a quote: the new version, the old lines, and the diff that mixes both. For a file outside the
 * change: the file at the reviewed commit, and on disk.
 */
async function versionsOf(file: string, { root, material, commit }: Subject): Promise<DiffLine[][]> {
  const numbered = (texts: string[]) =>
    texts.map((text, index): DiffLine => ({ type: 'context', line: index + 1, text }));
  const sections = material.sections.filter((section) => section.path === file);
  if (sections.length > 0)
    return sections.flatMap(({ after, before, shown }) => [numbered(after), before, shown]);
  const texts = [commit && (await readAtCommit(root, commit, file)), await readIfAllowed(root, file)].filter(
    (text) => text !== undefined,
  );
  return Promise.all(texts.map(async (text) => numbered(await redactLines(text.split(/\r?\n/)))));
}

async function readAtCommit(root: string, commit: string, file: string): Promise<string | undefined> {
  return isSecretFile(file)
    ? undefined
    : git(root, ['cat-file', 'blob', `${commit}:${file}`]).catch(() => undefined);
}

async function readIfAllowed(root: string, file: string): Promise<string | undefined> {
  try {
    return await readShareableText(root, file);
  } catch (error) {
    if (error instanceof UsageError) return undefined;
    throw error;
  }
}

function locationOf({ first, last }: Match, lines: DiffLine[]): Pick<Finding, 'line' | 'removed' | 'frame'> {
  const start = Math.max(0, first - FRAME_MARGIN);
  const frame = lines
    .slice(start, Math.min(last + FRAME_MARGIN + 1, start + MAX_FRAME_LINES))
    .map(({ line, text }, index) => ({
      line,
      text: text.slice(0, MAX_FRAME_WIDTH),
      marked: start + index >= first && start + index <= last,
    }));
  const removed = lines.slice(first, last + 1).some(({ type }) => type === 'removed');
  return { line: Math.max(1, lines[first]?.line ?? 1), frame, ...(removed && { removed }) };
}
