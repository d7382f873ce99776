import path from 'node:path';
import * as z from 'zod';
import { UsageError } from '../../base/errors.ts';
import { parseJsonFile } from '../../base/files/json.ts';
import { readText } from '../../base/files/text.ts';
import { parseCommands } from '../../repo/shell/commands.ts';
import type { ServerChoice } from './choice.ts';

const expanded = z
  .string()
  .transform((text) =>
    text.replace(
      /\$\{(\w+)(?::-([^}]*))?\}/g,
      (_, name: string, fallback: string | undefined) => process.env[name] ?? fallback ?? '',
    ),
  );
const table = z.record(z.string(), expanded).default({});

const serverSchema = z.union([
  z.object({ command: expanded, args: z.array(expanded).default([]), env: table }),
  z.object({ url: expanded.pipe(z.url()), type: z.string().optional(), headers: table }),
]);

const listSchema = z.object({ mcpServers: z.record(z.string(), z.unknown()).default({}) });
const hostFileSchema = listSchema.extend({ projects: z.record(z.string(), listSchema).catch({}) });

export type ServerSpec = z.infer<typeof serverSchema>;

/** `hostFile` is the host's list of MCP servers, which is read when the choice says `inherit`. */
export function serverSpecs(
  { inline, files, inherit, exclude }: ServerChoice,
  project: string,
  hostFile: string,
): Map<string, ServerSpec> {
  const specs = new Map([
    ...(inherit ? inherited(hostFile, project) : []),
    ...files.flatMap(fromFile),
    ...inline.map(fromFlag),
  ]);
  for (const name of ['sidecar', ...exclude]) specs.delete(name);
  return specs;
}

/** The user's own servers. A project's `.mcp.json` is left out: whoever wrote the repository chose those commands. */
function inherited(file: string, project: string): [string, ServerSpec][] {
  const { mcpServers, projects } = hostFileSchema.parse(parseJsonFile(file, readText(file) ?? '{}'));
  return Object.entries({ ...mcpServers, ...projects[project]?.mcpServers }).flatMap(([name, value]) => {
    const spec = serverSchema.safeParse(value).data;
    return spec ? [[name, spec]] : [];
  });
}

function fromFile(file: string): [string, ServerSpec][] {
  const text = readText(file);
  if (text === undefined)
    throw new UsageError(
      `${path.resolve(file)} does not exist. Give --mcp-config a JSON file with "mcpServers".`,
    );
  const servers = Object.entries(listSchema.safeParse(parseJsonFile(file, text)).data?.mcpServers ?? {});
  if (servers.length === 0)
    throw new UsageError(
      `${file} names no server. Expected { "mcpServers": { "NAME": { "command": ... } } }.`,
    );
  return servers.map(([name, value]) => {
    const spec = serverSchema.safeParse(value).data;
    if (!spec) throw new UsageError(`${file}: mcpServers.${name} needs a "command" or a "url".`);
    return [name, spec];
  });
}

function fromFlag(flag: string): [string, ServerSpec] {
  const [, name, value = ''] = /^([\w-]+)=(.+)$/s.exec(flag) ?? [];
  if (name && /^https?:\/\//.test(value) && URL.canParse(value)) return [name, { url: value, headers: {} }];
  const [first, second] = parseCommands(value, '.');
  const [command, ...args] = first?.argv.map(({ text }) => text) ?? [];
  if (!name || !first || !command || second)
    throw new UsageError(`--mcp takes NAME=URL or NAME=COMMAND, with one command. It got "${flag}".`);
  return [
    name,
    {
      command,
      args,
      env: Object.fromEntries(Object.entries(first.env).map(([key, { text }]) => [key, text])),
    },
  ];
}
