import { bulletList } from '../base/text/plain.ts';
import { fill, paragraphs, quoted } from '../base/text/template.ts';
import { withinTokens } from '../models/context/tokens.ts';
import type { Material } from './material/index.ts';
import { type Part, renderPart } from './parts.ts';
import PART from './prompts/part.md';
import REVIEWER from './prompts/reviewer.md';

// Fractions of the model's context window. The rest is left for the files that it reads and for its answer.
const CHANGE_SHARE = 0.4;
const BACKGROUND_SHARE = 0.05;

/** Past this, models read less closely, whatever their window. */
const MAX_PART_TOKENS = 40_000;
const MAX_BACKGROUND_TOKENS = 8000;
const MAX_SUMMARIES = 40;

/** All that is known about what is being reviewed, already redacted. */
export interface Subject {
  kind: string;
  root: string;
  /** Set when one commit is reviewed. */
  commit?: string;
  material: Material;
  focus?: string;
  conversation: string;
  commitMessages: string;
  guidelines: string;
  inputs: string[];
}

export interface Briefing {
  system: string;
  prompt: string;
  /**
   * The text that identifies this request in the answer cache. It leaves out the caller's conversation, which differs
   * on every call.
   */
  cacheKey: string[];
}

export function partTokens(windowTokens: number): number {
  return Math.min(MAX_PART_TOKENS, Math.floor(windowTokens * CHANGE_SHARE));
}

export function buildBriefing(
  subject: Subject,
  part: Part,
  { task, windowTokens, isWhole }: { task: string; windowTokens: number; isWhole: boolean },
): Briefing {
  const { root, material, focus = '', guidelines, inputs } = subject;
  const background = (label: string, text: string) =>
    quoted(label, withinTokens(text, Math.min(MAX_BACKGROUND_TOKENS, windowTokens * BACKGROUND_SHARE)));
  const summaries = material.omissions.flatMap(({ file, summary }) => (summary ? `${file}: ${summary}` : []));
  const system = fill(REVIEWER, { root, task });
  const content = [
    background('project-guidelines', guidelines),
    background('summarised-files', bulletList(summaries, MAX_SUMMARIES)),
    quoted('input-documents', inputs.join('\n')),
    quoted('change', renderPart(part)),
    focus,
  ];
  const purpose = [
    background('conversation', subject.conversation),
    background('commit-messages', subject.commitMessages),
  ];
  return {
    system,
    prompt: paragraphs(...purpose, ...content, !isWhole && PART.trim()),
    cacheKey: [system, ...content],
  };
}
