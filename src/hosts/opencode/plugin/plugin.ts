import fs from 'node:fs';
import { MARKER } from '../../kit/launch.ts';
import { setupSchema } from '../loader.ts';
import type { PluginHooks, PluginInput } from '../plugin-api.ts';
import { Bridge } from './bridge.ts';
import { logErrors } from './log-errors.ts';

/** Runs inside OpenCode. `setup` comes from the loader that the installer wrote. */
export function createPlugin(input: PluginInput, setup: unknown): Partial<PluginHooks> {
  const { variables, hooks, idleWhile } = setupSchema.parse(setup);
  if (idleWhile !== undefined && fs.existsSync(idleWhile)) return {};
  const bridge = new Bridge(input, hooks);
  return {
    // A project's config is shared through git, so its entry for the server lacks this machine's paths.
    config: ({ mcp }) =>
      logErrors(() => {
        const environment = mcp?.sidecar?.environment;
        if (environment?.SIDECAR_ENTRY === MARKER) Object.assign(environment, variables);
      }),
    'chat.message': ({ sessionID }, { message, parts }) =>
      logErrors(() => bridge.startTurn(sessionID, message, parts)),
    'experimental.chat.system.transform': ({ sessionID = '' }, { system }) =>
      logErrors(() => void system.push(...bridge.remindersFor(sessionID))),
    async 'tool.execute.before'(call, output) {
      const hold = await logErrors(() => bridge.beforeTool({ ...call, args: output.args }));
      if (hold) throw new Error(hold);
    },
    'tool.execute.after': (call, result) => logErrors(() => bridge.afterTool(call, result)),
    event: ({ event }) =>
      logErrors(async () => {
        if (event.type === 'session.idle') await bridge.endTurn(event.properties.sessionID ?? '');
      }),
  };
}
