import { createHash } from 'node:crypto';
import * as z from 'zod';
import { parseJson } from '../../base/files/records.ts';
import { readText } from '../../base/files/text.ts';
import { isOurHook } from '../kit/hook-entries.ts';

export const HOW_TO_TRUST = "Start Codex, type /hooks, and trust sidecar's hooks.";

const DEFAULT_TIMEOUT_SECONDS = 600;

const hookSchema = z.object({
  async: z.boolean().default(false),
  command: z.string(),
  statusMessage: z.string().optional(),
  timeout: z.number().default(DEFAULT_TIMEOUT_SECONDS),
  type: z.string(),
});
const groupSchema = z
  .object({ matcher: z.string().optional(), hooks: z.array(z.unknown()) })
  .catch({ hooks: [] });
const fileSchema = z.object({ hooks: z.record(z.string(), z.array(groupSchema).catch([])) });

export interface OwnHook {
  event: string;
  command: string;
  /** Codex keeps the user's decision under `hooks.state.<key>` in the user-wide config. */
  key: string;
  /** Codex runs the hook only if the `trusted_hash` stored under that key equals this. */
  hash: string;
}

/** Our hooks in a `hooks.json`, named and hashed as Codex does it. */
export function ownHooks(file: string): OwnHook[] {
  const events = fileSchema.safeParse(parseJson(readText(file) ?? '')).data?.hooks ?? {};
  return Object.entries(events).flatMap(([event, groups]) => {
    const name = event.replace(/\B[A-Z]/g, '_$&').toLowerCase();
    return groups.flatMap(({ matcher, hooks }, groupIndex) =>
      hooks.flatMap((entry, index) => {
        const hook = hookSchema.safeParse(entry).data;
        if (!hook || !isOurHook(entry)) return [];
        // The keys must be in alphabetical order, here and in the schema.
        const identity = JSON.stringify({ event_name: name, hooks: [hook], matcher });
        const hash = `sha256:${createHash('sha256').update(identity).digest('hex')}`;
        return { event, command: hook.command, key: [file, name, groupIndex, index].join(':'), hash };
      }),
    );
  });
}
