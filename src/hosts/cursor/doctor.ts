import fs from 'node:fs';
import { parse } from 'jsonc-parser';
import * as z from 'zod';
import { parseJson } from '../../base/files/records.ts';
import { readText } from '../../base/files/text.ts';
import { ok } from '../kit/check.ts';
import { isOurHook } from '../kit/hook-entries.ts';
import type { Gate, Inspection } from '../kit/inspection.ts';
import type { Project } from '../kit/installer.ts';
import { registeredServer } from '../kit/registered-server.ts';
import { hooksFile, mcpFile } from './paths.ts';
import { cursorSkillsDir } from './skills.ts';

const hooksSchema = z.object({ hooks: z.object({ beforeShellExecution: z.array(z.unknown()) }) });
const denialSchema = z.object({ permission: z.literal('deny'), agent_message: z.string() });

export function inspectCursor(project?: Project): Inspection {
  const { server, wiredTo } = registeredServer(mcpFile(project?.dir));
  const hooks = hooksSchema.safeParse(parse(readText(hooksFile(project?.dir)) ?? '')).data?.hooks;
  const command = hooks?.beforeShellExecution.find(isOurHook)?.command;
  const isIdle = project !== undefined && fs.existsSync(project.userWideRecord);

  const checks = isIdle ? [ok('commit gate', 'Left to the user-wide install.')] : [];
  if (cursorSkillsDir(project?.dir) === undefined)
    checks.push(ok('skills', 'Cursor reads the skills of another install.'));
  return {
    // A `git pull` can change a project's files, so they are not trusted to name the package that doctor runs.
    wiredTo: project ? undefined : wiredTo,
    gate: command === undefined || isIdle ? undefined : gateOf(command),
    server,
    checks,
  };
}

function gateOf(command: string): Gate {
  return {
    command,
    payload: (shellCommand, cwd) => ({
      conversation_id: 'doctor',
      hook_event_name: 'beforeShellExecution',
      command: shellCommand,
      cwd,
    }),
    reasonForHold: (stdout) => denialSchema.safeParse(parseJson(stdout)).data?.agent_message,
  };
}
