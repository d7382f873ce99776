import { dynamicTool, jsonSchema, type ToolSet } from 'ai';
import * as z from 'zod';
import { excerpt } from '../../models/context/excerpt.ts';
import { callExtension } from './call.ts';
import type { LoadedExtension } from './registry.ts';

const MAX_RESULT_LENGTH = 30_000;

/** The tools that extensions give to the second model. */
export function extensionTools(extensions: LoadedExtension[], project: string): ToolSet {
  const entries = extensions.flatMap(({ file, tools }) =>
    Object.entries(tools).map(([name, { description, parameters = { type: 'object', properties: {} } }]) => {
      const execute = async (input: unknown) => {
        const text = await callExtension(
          file,
          { type: 'tool', name, input: input as Record<string, unknown> },
          z.string(),
          project,
        );
        return excerpt(text ?? 'Error: this tool failed. Go on without it.', MAX_RESULT_LENGTH);
      };
      return [name, dynamicTool({ description, inputSchema: jsonSchema(parameters), execute })] as const;
    }),
  );
  return Object.fromEntries(entries);
}
