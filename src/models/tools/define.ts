import fs from 'node:fs';
import { type Tool, tool } from 'ai';
import type * as z from 'zod';
import { messageOf } from '../../base/errors.ts';
import { headAndTail } from '../../base/text/plain.ts';
import { redact } from '../../repo/secrets/redact.ts';

/** A version of the project that git holds. A commit may be given by any name for it. */
export type Version = { kind: 'commit'; id: string } | { kind: 'staged' };

/** What the tools read: `version` of the project in `root` or, without one, its working tree. */
export interface ToolScope {
  root: string;
  version?: Version;
}

/** Its `root` has symlinks resolved. */
export interface ToolContext extends ToolScope {
  signal: AbortSignal | undefined;
}

interface Definition<Input> {
  description: string;
  /** Flat, with optional strings, numbers and booleans only: the part of JSON Schema that every provider takes. */
  input: z.ZodType<Input>;
  /** Returns redacted text of bounded length. Whatever it throws is told to the model. */
  run: (input: Input, context: ToolContext) => Promise<string>;
}

export const ERROR_PREFIX = 'Error: ';
const MAX_ERROR_LENGTH = 1000;

/** A tool that returns its errors as text, so that the model can try something else. Only an abort rejects. */
export function defineTool<Input>({
  description,
  input,
  run,
}: Definition<Input>): (root: string, version?: Version) => Tool {
  return (root, version) =>
    tool<Input, string>({
      description,
      inputSchema: input,
      async execute(args, { abortSignal: signal }) {
        try {
          signal?.throwIfAborted();
          return await run(args, { root: fs.realpathSync.native(root), version, signal });
        } catch (error) {
          signal?.throwIfAborted();
          return `${ERROR_PREFIX}${headAndTail(await redact(messageOf(error)), MAX_ERROR_LENGTH)}`;
        }
      },
    });
}
