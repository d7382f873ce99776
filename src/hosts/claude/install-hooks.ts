import fs from 'node:fs';
import path from 'node:path';
import * as z from 'zod';
import type { HookList } from '../kit/hook-entries.ts';
import { launchVariables, MARKER, shellQuote, type Launch } from '../kit/launch.ts';

const PLUGIN_ROOT = '"${CLAUDE_PLUGIN_ROOT}"';

/** A command's label stays in front, since `/hooks` shows only the start. */
const LABEL = /^(?:: sidecar [\w ]+; )?/;

/** The hooks of `hooks/hooks.json`, with this machine's paths in their commands and `guard` run before each. */
export function installedHooks(launch: Launch, guard = ''): HookList {
  const { SIDECAR_ROOT, SIDECAR_NODE } = launchVariables(launch);
  const prefix = `: ${MARKER}; ${guard}SIDECAR_NODE=${shellQuote(SIDECAR_NODE)}; `;
  const command = z.string().transform((text) =>
    text
      .split(PLUGIN_ROOT)
      .join(shellQuote(SIDECAR_ROOT))
      .replace(LABEL, (label) => label + prefix),
  );
  const hook = z.looseObject({ type: z.string(), command });
  const group = z.looseObject({ matcher: z.string().optional(), hooks: z.array(hook) });

  const text = fs.readFileSync(path.join(launch.packageRoot, 'hooks', 'hooks.json'), 'utf8');
  return z.object({ hooks: z.record(z.string(), z.array(group)) }).parse(JSON.parse(text)).hooks;
}

/** Claude Code skips a malformed entry, but ignores the whole file if that entry could have blocked a tool call. */
export function describeWrongType(event?: string): string {
  const kept = 'Its value is kept under "setAsideBySidecar", and uninstall puts it back.';
  if (event === undefined) {
    return `"hooks" is not an object, so Claude Code ran none of it and may have ignored the whole file, which now loads. ${kept}`;
  }
  const effect =
    event === 'PreToolUse'
      ? "ignores this whole file, sidecar's hooks included, until you rewrite or delete that value"
      : 'ignores that value';
  return `"hooks.${event}" is not a list, so Claude Code ${effect}. ${kept}`;
}
