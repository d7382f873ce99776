import fs from 'node:fs';
import path from 'node:path';
import { parse } from 'jsonc-parser';
import * as z from 'zod';
import { readText } from '../../base/files/text.ts';
import { type Check, failure, ok } from '../kit/check.ts';
import type { Gate, Inspection } from '../kit/inspection.ts';
import type { Project } from '../kit/installer.ts';
import { MARKER } from '../kit/launch.ts';
import { setupIn } from './loader.ts';
import { configFile, configFiles, loaderFile } from './paths.ts';
import { beforeCommand } from './payloads.ts';
import { parseReply } from './run-hooks.ts';

const serverSchema = z.object({
  command: z.tuple([z.string()], z.string()),
  environment: z.record(z.string(), z.string()).refine((env) => env.SIDECAR_ENTRY === MARKER),
});

export function inspectOpencode(project?: Project): Inspection {
  const setup = setupIn(readText(loaderFile(project)) ?? '');
  const entry = entryIn(configFile(project), serverSchema);
  const server = entry && {
    command: entry.command[0],
    args: entry.command.slice(1),
    // Anyone can commit variables to a project's shared file, so they are not used.
    env: { ...(project ? {} : entry.environment), ...setup?.variables },
  };
  const checks = checkEnabled(project);
  if (!setup) return { server, checks };

  const isIdle = setup.idleWhile !== undefined && fs.existsSync(setup.idleWhile);
  if (isIdle) checks.push(ok('commit gate', 'Left to the user-wide install.'));
  const command = isIdle ? undefined : setup.hooks.PreToolUse?.[0]?.hooks[0]?.command;
  const [packageRoot = '', node = ''] = [setup.variables.SIDECAR_ROOT, setup.variables.SIDECAR_NODE].map(
    (file) => file.replaceAll('/', path.sep),
  );
  return {
    wiredTo: { packageRoot, node },
    gate: command === undefined ? undefined : gateOf(command),
    server,
    checks,
  };
}

function checkEnabled(project?: Project): Check[] {
  const checks: Check[] = [];
  if (/^(1|true)$/i.test(process.env.OPENCODE_PURE ?? ''))
    checks.push(
      failure('settings', 'OPENCODE_PURE is set, so OpenCode loads no plugin.', { remedy: 'Unset it.' }),
    );
  const enabledIn = (file: string) => entryIn(file, z.object({ enabled: z.boolean() }))?.enabled;
  const decisive = configFiles(project).findLast((file) => enabledIn(file) !== undefined);
  if (decisive !== undefined && !enabledIn(decisive))
    checks.push(
      failure('settings', 'The MCP server is switched off.', {
        remedy: `Remove "enabled" from "mcp.sidecar" in ${decisive}.`,
      }),
    );
  return checks;
}

function gateOf(command: string): Gate {
  return {
    command,
    payload: (shellCommand, cwd) => ({
      session_id: 'doctor',
      ...beforeCommand({ tool: 'bash', args: { command: shellCommand } }, cwd),
    }),
    reasonForHold(stdout) {
      const { agent } = parseReply(stdout);
      return agent?.effect === 'deny' ? agent.text : undefined;
    },
  };
}

function entryIn<T>(file: string, sidecar: z.ZodType<T>): T | undefined {
  return z.object({ mcp: z.object({ sidecar }) }).safeParse(parse(readText(file) ?? '')).data?.mcp.sidecar;
}
