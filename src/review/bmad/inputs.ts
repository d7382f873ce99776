import path from 'node:path';
import type { Checkpoint } from './checkpoint.ts';
import { epicOf, mentionsStory, previousRetrospective } from './epics.ts';
import { listInside, readInside } from './files.ts';
import { placeFile, type Kind } from './kinds.ts';
import { MARKDOWN } from './names.ts';
import { namedSources } from './references.ts';

/** A file in the output folders. `document` is the file itself unless it is a shard. */
interface Output {
  file: string;
  document: string;
  kind?: Kind;
}

/** Picks the paths of one sort of input. */
type Source = (outputs: Output[], checkpoint: Checkpoint) => string[];

const INPUTS: Record<Kind, Source[]> = {
  brief: [researchNotes],
  prd: [nearest('brief')],
  spec: [nearest('brief'), nearest('prd')],
  ux: [nearest('prd', 'spec')],
  architecture: [nearest('prd', 'spec'), nearest('ux')],
  epics: [nearest('prd', 'spec'), nearest('architecture')],
  'epic-spec': [ownEpic, nearest('prd', 'spec'), nearest('architecture')],
  story: [ownEpic, ofSameEpic('epic-spec'), nearest('prd', 'spec'), nearest('architecture'), sprintStatus],
  'change-proposal': [nearest('prd', 'spec'), nearest('epics'), affectedStories],
  retrospective: [lastRetrospective, ofSameEpic('story')],
};

// Linked inputs and inputs found by kind have separate limits, so a document full of links still gets its PRD.
const MAX_NAMED = 15;
const MAX_BY_KIND = 25;
const MAX_ALTERNATIVES = 4;

/** The documents that a checkpoint is checked against, relative to its root. Those that it links to come first. */
export function findInputs(checkpoint: Checkpoint): string[] {
  const { root, outputDirs, kind, document } = checkpoint;
  const place = (file: string): Output => ({ file, document: file, ...placeFile(file, outputDirs) });
  const isOther = (output: Output) => !`${document}/`.startsWith(`${output.document}/`);

  const named = namedSources(checkpoint)
    .map(place)
    .filter(isOther)
    .map((output) => output.document);
  const outputs = listInside(root, outputDirs)
    .filter((file) => !inOtherInitiative(file, document))
    .map(place)
    .filter(isOther);
  const byKind = INPUTS[kind].flatMap((source) => source(outputs, checkpoint));
  return distinct([...distinct(named).slice(0, MAX_NAMED), ...distinct(byKind).slice(0, MAX_BY_KIND)]);
}

/** Version 7 gives each initiative its own PRD, architecture and epics. */
function inOtherInitiative(file: string, document: string): boolean {
  const [theirs, ours] = [file, document].map((name) => /(^|\/)initiative-[^/]+\//i.exec(name)?.[0]);
  return Boolean(theirs && ours) && theirs !== ours;
}

function nearest(...kinds: Kind[]): Source {
  return (outputs, checkpoint) => closest(documentsOf(outputs, kinds), checkpoint);
}

function ofSameEpic(kind: Kind): Source {
  return (outputs, { document }) => {
    const epic = epicOf(document);
    return documentsOf(outputs, [kind]).filter((other) => epic !== undefined && epicOf(other) === epic);
  };
}

function researchNotes(outputs: Output[]): string[] {
  return outputs
    .filter(({ kind, file }) => !kind && MARKDOWN.test(file) && /brainstorm|research|competit/i.test(file))
    .map(({ file }) => file);
}

/** The epic's own file, which version 4 keeps among the PRD's shards. Failing that, the list of all epics. */
function ownEpic(outputs: Output[], checkpoint: Checkpoint): string[] {
  const epic = epicOf(checkpoint.document);
  const epics = outputs.filter(
    ({ kind, file }) => kind === 'epics' || (kind === 'prd' && /^epic/i.test(path.posix.basename(file))),
  );
  const own = epics.filter(({ file }) => epic !== undefined && epicOf(file) === epic).map(({ file }) => file);
  const lists = documentsOf(
    epics.filter(({ file }) => epicOf(file) === undefined),
    ['epics'],
  );
  return closest(own.length > 0 ? own : lists, checkpoint);
}

function sprintStatus(outputs: Output[], checkpoint: Checkpoint): string[] {
  const files = outputs
    .map(({ file }) => file)
    .filter((file) => /(^|\/)(sprint-status\.ya?ml|tickets\.toml)$/i.test(file));
  return closest(files, checkpoint);
}

function affectedStories(outputs: Output[], { root, files }: Checkpoint): string[] {
  const text = files.map((file) => readInside(root, file)).join('\n');
  return documentsOf(outputs, ['story']).filter((story) => mentionsStory(text, story));
}

function lastRetrospective(outputs: Output[], { document }: Checkpoint): string[] {
  const previous = previousRetrospective(document, documentsOf(outputs, ['retrospective']));
  return previous ? [previous] : [];
}

function documentsOf(outputs: Output[], kinds: Kind[]): string[] {
  return distinct(outputs.filter(({ kind }) => kind && kinds.includes(kind)).map(({ document }) => document));
}

/**
 * A project may plan several things at once, so this keeps the candidates that share the most folders with the
 * checkpoint.
 */
function closest(candidates: string[], { document }: Checkpoint): string[] {
  const own = document.split('/');
  const shared = (file: string) => file.split('/').findIndex((part, index) => part !== own[index]);
  const most = Math.max(...candidates.map(shared));
  return candidates.filter((file) => shared(file) === most).slice(-MAX_ALTERNATIVES);
}

function distinct(paths: string[]): string[] {
  return [...new Set(paths)];
}
