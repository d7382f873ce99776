import { headAndTail } from '../../base/text/plain.ts';
import type { Entry } from './conversation.ts';
import { formatStep } from './format.ts';
import { type Step, stepsOf } from './steps.ts';
import { estimateTokens } from './tokens.ts';

export interface ContextLimits {
  /** A turn is a message from the user and all that follows it. */
  turns: number;
  /** How far back from `now` to go. */
  sinceMs?: number;
  maxTokens: number;
  now?: number;
}

export interface RenderedContext {
  text: string;
  turns: number;
  /** Whether a limit left something out. The text then says where. */
  truncated: boolean;
}

interface Passage {
  type: Step['type'] | 'gap';
  text: string;
}

const GAP: Passage = { type: 'gap', text: '[… part of the conversation left out …]' };
const SEPARATOR = '\n\n';
/** A passage cut shorter than this is not worth including. */
const MIN_PASSAGE_LENGTH = 60;
const LONE_SURROGATE = /\p{Surrogate}/gu;

/** The end of a conversation as redacted text, oldest first. Takes no more entries than the limits need. */
export async function renderContext(
  entriesNewestFirst: Iterable<Entry>,
  limits: ContextLimits,
): Promise<RenderedContext> {
  const gathered = await collectPassages(stepsOf(entriesNewestFirst), limits);
  const kept = totalCost(gathered) <= limits.maxTokens ? gathered : fit(gathered, limits.maxTokens);
  const text = kept
    .map((passage) => passage.text)
    .reverse()
    .join(SEPARATOR);
  return {
    // A cut may fall inside an emoji, and providers reject a request that holds half of one.
    text: text.replace(LONE_SURROGATE, ''),
    turns: kept.filter(({ type }) => type === 'user').length,
    truncated: kept !== gathered || kept.includes(GAP),
  };
}

/** Newest first, up to the first passage past the token limit, and then only the current request if still missing. */
async function collectPassages(steps: Iterable<Step>, limits: ContextLimits): Promise<Passage[]> {
  const earliest = (limits.now ?? Date.now()) - (limits.sinceMs ?? Infinity);
  const passages: Passage[] = [];
  let tokens = 0;
  let turns = 0;
  for (const step of steps) {
    const isFull = tokens > limits.maxTokens;
    const isTooOld = step.time !== undefined && step.time < earliest;
    if (turns >= limits.turns || isTooOld || (isFull && turns > 0)) {
      markGap(passages);
      break;
    }
    if (isFull && !isRequest(step)) {
      markGap(passages);
      continue;
    }
    const passage = { type: step.type, text: await formatStep(step) };
    passages.push(passage);
    tokens += cost(passage.text);
    if (step.type === 'user') turns++;
  }
  return passages;
}

/** Keeps the newest passages, but saves up to half of the room for the request that they answer. */
function fit(passages: Passage[], maxTokens: number): Passage[] {
  // There may be a gap on each side of the request.
  let room = maxTokens - 2 * cost(GAP.text);
  if (room < 0) return [];
  const request = passages.find(isRequest);
  let reserved = request ? Math.min(cost(request.text), Math.floor(room / 2)) : 0;
  let isFull = false;

  const kept: Passage[] = [];
  for (const passage of passages) {
    if (passage === request) reserved = 0;
    const isWanted = passage === request || (!isFull && passage !== GAP);
    const text = isWanted ? shorten(passage.text, room - reserved) : undefined;
    if (text !== passage.text) isFull = true;
    if (text === undefined) {
      markGap(kept);
    } else {
      kept.push({ ...passage, text });
      room -= cost(text);
    }
  }
  return kept;
}

function shorten(text: string, maxTokens: number): string | undefined {
  if (cost(text) <= maxTokens) return text;
  for (let length = text.length; length >= MIN_PASSAGE_LENGTH; length *= 0.9) {
    const shorter = headAndTail(text, length);
    if (cost(shorter) <= maxTokens) return shorter;
  }
  return undefined;
}

/** After a compaction in the middle of a turn, the summary is all that is left of the request. */
function isRequest({ type }: Pick<Passage, 'type'>): boolean {
  return type === 'user' || type === 'summary';
}

function markGap(passages: Passage[]): void {
  if (passages.at(-1) !== GAP) passages.push(GAP);
}

function totalCost(passages: Passage[]): number {
  return passages.reduce((sum, { text }) => sum + cost(text), 0);
}

function cost(text: string): number {
  return estimateTokens(text + SEPARATOR);
}
