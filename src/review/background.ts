import { UsageError } from '../base/errors.ts';
import { readShareableText } from '../models/tools/project-text.ts';
import { git, GitError } from '../repo/git/run.ts';
import { redact } from '../repo/secrets/redact.ts';
import type { ReviewTarget } from './target-schema.ts';

const GUIDELINE_FILES = ['REVIEW.md', 'CLAUDE.md', '.claude/CLAUDE.md', 'AGENTS.md'];
const MAX_COMMITS = 20;

/** The project's own rules for code and reviews. One file is often a link to another, so each text appears once. */
export async function readGuidelines(root: string): Promise<string> {
  const names = new Map<string, string>();
  for (const name of GUIDELINE_FILES) {
    try {
      const text = (await readShareableText(root, name)).trim();
      if (text && !names.has(text)) names.set(text, name);
    } catch (error) {
      // Missing, filtered, or a link that leads out of the project.
      if (!(error instanceof UsageError)) throw error;
    }
  }
  return redact([...names].map(([text, name]) => `${name}:\n${text}`).join('\n\n'));
}

/**
 * The commit messages, which tell the reviewer what the change is for. Gathering the change has already validated the
 * refs.
 */
export async function readCommitMessages(root: string, target: ReviewTarget): Promise<string> {
  if (target.kind !== 'commit' && target.kind !== 'base') return '';
  const range = target.kind === 'commit' ? ['-1', target.ref] : [`-${MAX_COMMITS}`, `${target.ref}..HEAD`];
  try {
    return await redact((await git(root, ['log', '--format=%B', ...range, '--'])).trim());
  } catch (error) {
    if (error instanceof GitError) return '';
    throw error;
  }
}
