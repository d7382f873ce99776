import path from 'node:path';
import { unescape as unescapeUrl } from 'node:querystring';
import { isSecretFile } from '../../repo/secrets/files.ts';
import { parseFrontMatter } from '../../team/skills/front-matter.ts';
import type { Checkpoint } from './checkpoint.ts';
import { readInside, relativeInside, statInside } from './files.ts';

const MAX_MENTIONS = 200;
const MAX_FIELD_DEPTH = 3;

/** Front matter fields that list what a document was made from: `inputDocuments`, `sources`, `parent`, `prd`. */
const SOURCE_FIELD =
  /input|source|context|companion|reference|related|parent|^(brief|prd|spec|ux|architecture|epics?)$/i;

const CITATION = /\[Sources?:([^\]\n]{1,500})\]/gi;
const LINKS = [
  /\]\(<([^>\n]{1,300})>/g, // [text](<path with spaces>)
  /\]\(([^<)\s]{1,300})/g, // [text](path)
  /^ {0,3}\[[^\]\n]{1,100}\]:[ \t]+(\S{1,300})/gm, // [label]: path
  /`([^`\n]{1,300})`/g, // `path`
];

/** A story also links to the code that it changes, which is not an input. */
const DOCUMENT = /\.(md|markdown|txt|rst|adoc)$/i;

/** The existing files and folders that a checkpoint names as its sources: front matter first, then its text. */
export function namedSources(checkpoint: Checkpoint): string[] {
  const parsed = checkpoint.files.map((file) => ({
    file,
    ...parseFrontMatter(readInside(checkpoint.root, file)),
  }));
  const mentions = [
    ...parsed.map(({ file, fields }) => ({ file, targets: listedIn(fields) })),
    ...parsed.map(({ file, body }) => ({ file, targets: [...citedIn(body), ...linkedIn(body)] })),
  ].flatMap(({ file, targets }) => [...new Set(targets)].map((target) => ({ file, target })));
  return mentions
    .slice(0, MAX_MENTIONS)
    .flatMap(({ file, target }) => locate(target, file, checkpoint) ?? []);
}

function listedIn(fields: Record<string, unknown>): string[] {
  return Object.entries(fields).flatMap(([key, value]) =>
    SOURCE_FIELD.test(key) ? textsIn(value, MAX_FIELD_DEPTH) : [],
  );
}

/** Agents write a path, a list of paths, or a list of `{ path, type }`. YAML aliases can nest without end. */
function textsIn(value: unknown, depth: number): string[] {
  if (typeof value === 'string') return [withoutAnchor(value)];
  if (typeof value !== 'object' || !value || depth === 0) return [];
  return Object.values(value)
    .slice(0, MAX_MENTIONS)
    .flatMap((inner) => textsIn(inner, depth - 1))
    .slice(0, MAX_MENTIONS);
}

function citedIn(body: string): string[] {
  return [...body.matchAll(CITATION)]
    .flatMap(([, cited = '']) => cited.replace(/[`[]/g, '').split(/[,;]/))
    .map((cited) => withoutAnchor(cited).replace(/(\.[a-z]{2,4})[\s:(].*/i, '$1'));
}

function linkedIn(body: string): string[] {
  return LINKS.flatMap((link) => [...body.matchAll(link)])
    .map(([, target = '']) => unescapeUrl(withoutAnchor(target)))
    .filter((target) => DOCUMENT.test(target) && !target.includes('://'));
}

function withoutAnchor(target: string): string {
  return target.replace(/#.*/s, '').trim();
}

/** Paths are written from the document, from the root or from an output folder, as the agent saw fit. */
function locate(target: string, from: string, { root, outputDirs }: Checkpoint): string | undefined {
  const written = target.replaceAll('\\', '/');
  const relative = written.replace(/^(\{[\w-]+\})?\//, '');
  if (!relative) return undefined;
  const bases = [path.posix.dirname(from), '', ...outputDirs];
  const spellings = [...bases.map((base) => path.posix.join(base, relative)), written];
  // Sharding replaces `prd.md` with `prd/`, and leaves the references to it as they were.
  return [...spellings, ...spellings.map((file) => file.replace(/\.md$/i, '/index.md'))]
    .flatMap((file) => relativeInside(root, file) ?? [])
    .find((file) => file && !isSecretFile(file) && statInside(root, file));
}
