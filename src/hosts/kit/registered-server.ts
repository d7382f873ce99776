import path from 'node:path';
import { parse } from 'jsonc-parser';
import * as z from 'zod';
import { readText } from '../../base/files/text.ts';
import type { Inspection } from './inspection.ts';
import { MARKER } from './launch.ts';

// Read only the variables that install writes. Others may be API keys, or untrusted values from a `git pull`.
const env = z.object({
  SIDECAR_ENTRY: z.literal(MARKER),
  SIDECAR_HOST: z.string().default(''),
  SIDECAR_ROOT: z.string().default(''),
  SIDECAR_NODE: z.string().default(''),
});

const fileSchema = z.object({
  mcpServers: z.object({ sidecar: z.object({ command: z.string(), args: z.array(z.string()), env }) }),
});

/** Our entry under `mcpServers` in a host's file, and the package that it starts. */
export function registeredServer(file: string): Pick<Inspection, 'server' | 'wiredTo'> {
  const server = fileSchema.safeParse(parse(readText(file) ?? '')).data?.mcpServers.sidecar;
  if (!server) return {};
  const { SIDECAR_ROOT: packageRoot, SIDECAR_NODE: node } = server.env;
  if (packageRoot) return { server, wiredTo: { packageRoot, node } };

  // On Windows the entry runs Node on bin/sidecar.js itself.
  const [script = ''] = server.args;
  return {
    server,
    wiredTo: {
      packageRoot: path.dirname(path.dirname(script)),
      node: server.command === 'node' ? '' : server.command,
    },
  };
}
