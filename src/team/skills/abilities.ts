import * as z from 'zod';

/** What an agent may do, derived from the `tools` field of its file. */
export const abilitiesSchema = z.object({
  /** The read-only tools by name; all of them when absent. */
  reads: z.array(z.string()).optional(),
  /** It asks for tools that write. */
  writes: z.boolean().optional(),
  /** Patterns of the commands that it may run. */
  commands: z.array(z.string()).optional(),
});

export type Abilities = z.infer<typeof abilitiesSchema>;

const GIT_TOOLS = ['git_diff', 'git_log', 'git_blame'];

/** Sidecar's names, and Claude Code's for the same things. `Bash` grants the read-only git tools. */
const READS = new Map([
  ...['read_file', 'grep', 'list_files', ...GIT_TOOLS].map((name): [string, string[]] => [name, [name]]),
  ['read', ['read_file']],
  ['glob', ['list_files']],
  ['ls', ['list_files']],
  ['bash', GIT_TOOLS],
]);

const WRITES = new Set(['write', 'edit', 'multiedit', 'write_file', 'edit_file', 'run_command']);

export function abilitiesOf(tools: string[] | undefined): Abilities {
  if (!tools || tools.includes('*')) return {};
  const parsed = tools.flatMap((item) => [...item.matchAll(/([\w-]+)(?:\((.*?)\)(?=\s|$))?/gs)]);
  const names = parsed.map(([, name = '']) => name.toLowerCase());
  return {
    reads: [...new Set(names.flatMap((name) => READS.get(name) ?? []))],
    writes: names.some((name) => WRITES.has(name)),
    commands: parsed.flatMap(([, name = '', pattern = '*']) =>
      /^(bash|run_command)$/i.test(name) ? pattern : [],
    ),
  };
}
