import * as z from 'zod';

/** Where a task's MCP servers are named. The definitions hold keys, so they are read when needed and never stored. */
export const serverChoiceSchema = z.object({
  inline: z.array(z.string()),
  files: z.array(z.string()),
  inherit: z.boolean(),
  exclude: z.array(z.string()),
});

export type ServerChoice = z.infer<typeof serverChoiceSchema>;
