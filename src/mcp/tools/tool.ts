import type { ToolAnnotations } from '@modelcontextprotocol/sdk/types.js';
import * as z from 'zod';
import { UsageError } from '../../base/errors.ts';
import type { Dialog } from '../../tasks/requests/offer.ts';

export interface Call {
  meta: Record<string, unknown>;
  signal: AbortSignal;
  /** Whether the user cancelled the call. False if the host merely quit, or gave up waiting. */
  isInterrupted: () => boolean;
  /** Whether the host keeps a call open for as long as it takes. */
  mayWaitLong: boolean;
  reportProgress: (message: string) => void;
  /** Set where the host can put a question to the user. */
  dialog?: Dialog;
}

export interface Tool {
  name: string;
  description: string;
  input: z.ZodObject;
  annotations: ToolAnnotations;
  call: (args: unknown, call: Call) => Promise<object>;
}

interface Definition<Shape extends z.ZodRawShape> extends Omit<Tool, 'input' | 'call'> {
  input: Shape;
  run: (args: z.infer<z.ZodObject<Shape>>, call: Call) => object | Promise<object>;
}

export function defineTool<Shape extends z.ZodRawShape>({ run, ...definition }: Definition<Shape>): Tool {
  // Strict, because a misspelt `includeContext` must not quietly send the conversation.
  const input = z.strictObject(definition.input);
  return {
    ...definition,
    input,
    async call(args, call) {
      const { data, error } = input.safeParse(args);
      if (error)
        throw new UsageError(
          `${z.prettifyError(error)}\nThe arguments are: ${Object.keys(input.shape).join(', ') || 'none'}.`,
        );
      return run(data, call);
    },
  };
}

/** For tools that only read sidecar's own records. */
export const LOCAL: ToolAnnotations = { readOnlyHint: true, openWorldHint: false };

/** For tools that call a model provider but change none of the user's files. */
export const ASKS_MODEL: ToolAnnotations = {
  readOnlyHint: false,
  destructiveHint: false,
  openWorldHint: true,
};
