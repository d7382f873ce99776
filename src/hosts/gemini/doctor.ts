import fs from 'node:fs';
import { parse } from 'jsonc-parser';
import * as z from 'zod';
import { parseJson } from '../../base/files/records.ts';
import { readText } from '../../base/files/text.ts';
import { type Check, failure, ok, warning } from '../kit/check.ts';
import { isOurHook } from '../kit/hook-entries.ts';
import type { Gate, Inspection } from '../kit/inspection.ts';
import type { Project } from '../kit/installer.ts';
import { registeredServer } from '../kit/registered-server.ts';
import { HOOK_LABELS } from './install-hooks.ts';
import { extensionFile, settingsFile } from './paths.ts';
import { isTrustedFolder } from './trust.ts';

const lenient = <T extends z.ZodType>(schema: T) => schema.optional().catch(undefined);
const names = lenient(z.array(z.string()));
const flag = lenient(z.boolean());

const settingsSchema = z
  .object({
    hooks: lenient(z.object({ BeforeTool: z.array(lenient(z.object({ hooks: z.array(z.unknown()) }))) })),
    hooksConfig: lenient(z.object({ enabled: flag, disabled: names })),
    mcp: lenient(z.object({ allowed: names, excluded: names })),
    security: lenient(z.object({ folderTrust: z.object({ enabled: flag }) })),
  })
  .catch({});

const denialSchema = z.object({ decision: z.literal('deny'), reason: z.string() });

export function inspectGemini(project?: Project): Inspection {
  const groups = readSettings(settingsFile(project?.dir)).hooks?.BeforeTool ?? [];
  const command = groups.flatMap((group) => group?.hooks ?? []).find(isOurHook)?.command;
  const isIdle = project !== undefined && fs.existsSync(project.userWideRecord);

  const dir = project?.dir ?? process.cwd();
  return {
    ...registeredServer(project ? settingsFile(project.dir) : extensionFile()),
    gate: command === undefined || isIdle ? undefined : gateOf(command),
    checks: [
      ...[...new Set([settingsFile(), settingsFile(dir)])].flatMap(checkSwitches),
      checkFolderTrust(dir),
      ...(isIdle ? [ok('commit gate', 'Left to the user-wide install.')] : []),
    ],
  };
}

function checkSwitches(file: string): Check[] {
  const { hooksConfig, mcp } = readSettings(file);
  const disabled = Object.values(HOOK_LABELS).filter((label) => hooksConfig?.disabled?.includes(label));
  const { allowed = [], excluded = [] } = mcp ?? {};
  const isServerBarred = excluded.includes('sidecar') || (allowed.length > 0 && !allowed.includes('sidecar'));
  return [
    hooksConfig?.enabled === false && '"hooksConfig.enabled" is off, so no hook runs.',
    disabled.length > 0 && `"hooksConfig.disabled" lists ${disabled.join(', ')}.`,
    isServerBarred && '"mcp.allowed" or "mcp.excluded" keeps the "sidecar" server from starting.',
  ].flatMap((fault) => (fault ? failure('settings', fault, { remedy: `Change that in ${file}.` }) : []));
}

function checkFolderTrust(dir: string): Check {
  const isTrusted =
    process.env.GEMINI_CLI_TRUST_WORKSPACE === 'true' ||
    readSettings(settingsFile()).security?.folderTrust.enabled === false ||
    isTrustedFolder(dir);
  return isTrusted
    ? ok('trust', `Gemini CLI trusts ${dir}.`)
    : warning('trust', `Gemini CLI does not trust ${dir}, so it runs no hook or server there.`, {
        remedy: 'If you trust that folder, start gemini in it and run: /permissions trust',
      });
}

function gateOf(command: string): Gate {
  return {
    command,
    payload: (shellCommand, cwd) => ({
      session_id: 'doctor',
      cwd,
      hook_event_name: 'BeforeTool',
      tool_name: 'run_shell_command',
      tool_input: { command: shellCommand },
    }),
    reasonForHold: (stdout) => denialSchema.safeParse(parseJson(stdout)).data?.reason,
  };
}

/** A setting that does not parse counts as missing. The installer's plan reports it, with the line and the cause. */
function readSettings(file: string): z.infer<typeof settingsSchema> {
  return settingsSchema.parse(parse(readText(file) ?? ''));
}
