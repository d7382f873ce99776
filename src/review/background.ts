import { UsageError } from '../base/errors.ts';
import { readShareableText } from '../models/tools/project-text.ts';
import type { Change } from '../repo/git/change.ts';
import { git, GitError } from '../repo/git/run.ts';
import { redact } from '../repo/secrets/redact.ts';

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

/** The commit messages, which tell the reviewer what the change is for. */
export async function readCommitMessages({ root, revisions }: Change): Promise<string> {
  if (!revisions) return '';
  try {
    return await redact(
      (await git(root, ['log', '--format=%B', `-${MAX_COMMITS}`, ...revisions, '--'])).trim(),
    );
  } catch (error) {
    if (error instanceof GitError) return '';
    throw error;
  }
}
