import fs from 'node:fs';
import path from 'node:path';
import * as z from 'zod';
import { parseJson } from '../../base/files/records.ts';
import { readText } from '../../base/files/text.ts';
import { type Check, failure, ok, warning } from '../kit/check.ts';
import { isOurHook } from '../kit/hook-entries.ts';
import type { Gate, Inspection } from '../kit/inspection.ts';
import type { Project } from '../kit/installer.ts';
import { SET_ASIDE_KEY } from '../kit/json-draft.ts';
import { MARKER, variableIn } from '../kit/launch.ts';
import { describeWrongType } from './install-hooks.ts';
import { claudeMcpFile, claudeSettingsFile, localSettingsFile, projectMcpFile } from './paths.ts';
import { hasPlugin, PLUGIN_ID } from './plugin.ts';

// A file that does not parse reads as empty here. The installer's plan reports it, with the line and the cause.

const group = z.looseObject({ hooks: z.array(z.unknown()).catch([]) }).catch({ hooks: [] });

const settingsSchema = z.object({
  disableAllHooks: z.boolean().optional().catch(undefined),
  hooks: z.object({ PreToolUse: z.array(group) }).catch({ PreToolUse: [] }),
});

const serversSchema = z.object({
  mcpServers: z.object({
    sidecar: z.object({
      command: z.string(),
      args: z.array(z.string()).default([]),
      env: z.record(z.string(), z.coerce.string()).refine((env) => env.SIDECAR_ENTRY === MARKER),
    }),
  }),
});

const denialSchema = z.object({
  hookSpecificOutput: z.object({
    hookEventName: z.literal('PreToolUse'),
    permissionDecision: z.literal('deny'),
    permissionDecisionReason: z.string(),
  }),
});

export function inspectClaude(project?: Project): Inspection {
  const file = project ? localSettingsFile(project.dir) : claudeSettingsFile();
  const groups = readAs(settingsSchema, file)?.hooks.PreToolUse ?? [];
  const command = groups.flatMap(({ hooks }) => hooks).find(isOurHook)?.command;
  const server = readAs(serversSchema, project ? projectMcpFile(project.dir) : claudeMcpFile())?.mcpServers
    .sidecar;

  const checks = checkHooksEnabled(project?.dir ?? process.cwd());
  if (groups.some((entry) => SET_ASIDE_KEY in entry)) {
    checks.push(
      failure('settings', describeWrongType('PreToolUse'), {
        remedy: `Rewrite or delete that value in ${file}.`,
      }),
    );
  }
  if (server && hasPlugin()) {
    checks.push(
      warning('plugin', 'The plugin is on as well, so each skill is listed twice.', {
        remedy: `Run: claude plugin uninstall ${PLUGIN_ID}`,
      }),
    );
  }
  if (command === undefined) return { server, checks };

  const env = {
    SIDECAR_ROOT: variableIn(command, 'SIDECAR_ROOT'),
    SIDECAR_NODE: variableIn(command, 'SIDECAR_NODE'),
  };
  const isIdle = project !== undefined && fs.existsSync(project.userWideRecord);
  if (isIdle) checks.push(ok('commit gate', 'Left to the user-wide install.'));
  return {
    wiredTo: { packageRoot: nativePath(env.SIDECAR_ROOT), node: nativePath(env.SIDECAR_NODE) },
    gate: isIdle ? undefined : gateOf(command),
    server,
    checks,
  };
}

/** The most specific settings file that sets `disableAllHooks` decides. */
function checkHooksEnabled(dir: string): Check[] {
  for (const file of [
    localSettingsFile(dir),
    path.join(dir, '.claude', 'settings.json'),
    claudeSettingsFile(),
  ]) {
    const disabled = readAs(settingsSchema, file)?.disableAllHooks;
    if (disabled === false) break;
    if (disabled)
      return [
        failure('settings', '"disableAllHooks" is on, so no hook runs.', {
          remedy: `Remove it from ${file}.`,
        }),
      ];
  }
  return [];
}

export function gateOf(command: string): Gate {
  return {
    command,
    payload: (shellCommand, cwd) => ({
      session_id: 'doctor',
      cwd,
      hook_event_name: 'PreToolUse',
      tool_name: 'Bash',
      tool_input: { command: shellCommand },
    }),
    reasonForHold: (stdout) =>
      denialSchema.safeParse(parseJson(stdout)).data?.hookSpecificOutput.permissionDecisionReason,
  };
}

function readAs<T>(schema: z.ZodType<T>, file: string): T | undefined {
  return schema.safeParse(parseJson(readText(file) ?? '')).data;
}

function nativePath(shellPath: string): string {
  return shellPath.replaceAll('/', path.sep);
}
