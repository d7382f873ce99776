import fs from 'node:fs';
import { type Tool, tool } from 'ai';
import type * as z from 'zod';
import { messageOf } from '../../base/errors.ts';
import { headAndTail } from '../../base/text/plain.ts';
import { redact } from '../../repo/secrets/redact.ts';

export interface ToolContext {
  /** With symlinks resolved. */
  root: string;
  signal: AbortSignal | undefined;
}

interface Definition<Input> {
  description: string;
  /** Flat, with optional strings, numbers and booleans only: the part of JSON Schema that every provider takes. */
  input: z.ZodType<Input>;
  /** Returns redacted text of bounded length. Whatever it throws is told to the model. */
  run: (input: Input, context: ToolContext) => Promise<string>;
}

const MAX_ERROR_LENGTH = 1000;

/** A tool that returns its errors as text, so that the model can try something else. Only an abort rejects. */
export function defineTool<Input>({ description, input, run }: Definition<Input>): (root: string) => Tool {
  return (root) =>
    tool<Input, string>({
      description,
      inputSchema: input,
      async execute(args, { abortSignal: signal }) {
        try {
          signal?.throwIfAborted();
          return await run(args, { root: fs.realpathSync.native(root), signal });
        } catch (error) {
          signal?.throwIfAborted();
          return `Error: ${headAndTail(await redact(messageOf(error)), MAX_ERROR_LENGTH)}`;
        }
      },
    });
}
