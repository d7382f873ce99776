import type { ToolScope } from './define.ts';
import { readShareableText } from './project-text.ts';
import { readStoredText } from './stored-files.ts';

/** The text of a file in the version that the tools read, not yet redacted. Throws if the model may not see it. */
export function readVersionText({ root, version }: ToolScope, requested: string): Promise<string> {
  return version ? readStoredText(root, version, requested) : readShareableText(root, requested);
}
