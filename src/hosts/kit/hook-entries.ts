import type { JsonPath } from '../../base/files/json-edit.ts';
import { isJsonObject } from '../../base/files/json.ts';
import { isWanted, type HookName } from './hook-names.ts';
import type { JsonDraft } from './json-draft.ts';
import type { JsonEntries } from './json-file.ts';
import { MARKER } from './launch.ts';

export interface HookGroup {
  matcher?: string;
  hooks: { command: string }[];
}

/** Groups of hooks by event name. */
export type HookList = Record<string, HookGroup[]>;

/** A group in the user's file that holds hooks of ours, perhaps among others. */
interface OwnGroup {
  path: JsonPath;
  matcher: unknown;
  hooks: unknown[];
}

/**
 * Our entries under `hooks`. Each command must hold the marker.
 * `describeWrongType` returns the warning for an existing value of the wrong type, whose effect depends on the host.
 */
export function hookEntries(wanted: HookList, describeWrongType: (event?: string) => string): JsonEntries {
  return {
    add(draft) {
      if (Object.keys(wanted).length === 0) {
        removeAllHooks(draft);
        return;
      }
      if (draft.open(['hooks'], 'object')) draft.warnings.push(describeWrongType());
      for (const [event, groups] of Object.entries(wanted)) {
        if (draft.open(['hooks', event], 'list')) draft.warnings.push(describeWrongType(event));
        placeGroups(draft, event, groups);
      }
      for (const event of ourEvents(draft)) if (!(event in wanted)) removeHooksOn(draft, event);
    },

    remove: removeAllHooks,

    read(draft) {
      const events = ourEvents(draft).map((event) => [
        event,
        ownGroupsOf(draft, event).map(({ matcher, hooks }) => ({ matcher, hooks: hooks.filter(isOurHook) })),
      ]);
      return events.length > 0 ? { hooks: Object.fromEntries(events) as unknown } : {};
    },
  };
}

/** Keeps only the hooks of `list` that belong to the groups in `names`. */
export function onlyHooks(names: HookName[], list: HookList): HookList {
  const keep = (groups: HookGroup[]) =>
    groups
      .map((group) => ({ ...group, hooks: group.hooks.filter(({ command }) => isWanted(names, command)) }))
      .filter(({ hooks }) => hooks.length > 0);
  const events = Object.entries(list).map(([event, groups]) => [event, keep(groups)] as const);
  return Object.fromEntries(events.filter(([, groups]) => groups.length > 0));
}

function removeAllHooks(draft: JsonDraft): void {
  const events = ourEvents(draft);
  for (const event of events) removeHooksOn(draft, event);
  if (events.length > 0) draft.close(['hooks']);
}

function removeHooksOn(draft: JsonDraft, event: string): void {
  placeGroups(draft, event, []);
  draft.close(['hooks', event]);
}

/** Sets our hooks on `event` to exactly `groups`, keeping the positions that they already have. */
function placeGroups(draft: JsonDraft, event: string, groups: HookGroup[]): void {
  const unclaimed = new Set(ownGroupsOf(draft, event));
  for (const group of groups) {
    const existing = [...unclaimed].find(({ matcher }) => matcher === group.matcher);
    if (existing) {
      unclaimed.delete(existing);
      placeHooks(draft, existing, group.hooks);
    } else {
      draft.set(['hooks', event, listAt(draft, ['hooks', event]).length], group);
    }
  }
  // Remove from the end, so that the remaining indexes stay valid.
  for (const existing of [...unclaimed].reverse()) {
    if (existing.hooks.every(isOurHook)) draft.remove(existing.path);
    else placeHooks(draft, existing, []);
  }
}

function placeHooks(draft: JsonDraft, existing: OwnGroup, hooks: HookGroup['hooks']): void {
  const places = existing.hooks.flatMap((hook, index) => (isOurHook(hook) ? [index] : []));
  let end = existing.hooks.length;
  for (const [index, hook] of hooks.entries())
    draft.set([...existing.path, 'hooks', places[index] ?? end++], hook);
  for (const place of places.slice(hooks.length).reverse()) draft.remove([...existing.path, 'hooks', place]);
}

function ourEvents(draft: JsonDraft): string[] {
  const events = draft.get(['hooks']);
  return isJsonObject(events)
    ? Object.keys(events).filter((event) => ownGroupsOf(draft, event).length > 0)
    : [];
}

function ownGroupsOf(draft: JsonDraft, event: string): OwnGroup[] {
  return listAt(draft, ['hooks', event]).flatMap((group, index) =>
    isJsonObject(group) && Array.isArray(group.hooks) && group.hooks.some(isOurHook)
      ? [{ path: ['hooks', event, index], matcher: group.matcher, hooks: group.hooks }]
      : [],
  );
}

function listAt(draft: JsonDraft, path: JsonPath): unknown[] {
  const value = draft.get(path);
  return Array.isArray(value) ? value : [];
}

export function isOurHook(hook: unknown): hook is { command: string } {
  return isJsonObject(hook) && typeof hook.command === 'string' && hook.command.includes(MARKER);
}
