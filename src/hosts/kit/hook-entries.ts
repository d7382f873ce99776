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
interface Home {
  path: JsonPath;
  matcher: unknown;
  hooks: unknown[];
}

/**
 * Our entries under `hooks`. Each command must hold the marker.
 * `describeMisfit` words the warning for a value that had to be set aside, as only the host knows what it makes of one.
 */
export function hookEntries(wanted: HookList, describeMisfit: (event?: string) => string): JsonEntries {
  return {
    add(draft) {
      if (Object.keys(wanted).length === 0) {
        leaveAll(draft);
        return;
      }
      if (draft.open(['hooks'], 'object')) draft.warnings.push(describeMisfit());
      for (const [event, groups] of Object.entries(wanted)) {
        if (draft.open(['hooks', event], 'list')) draft.warnings.push(describeMisfit(event));
        placeGroups(draft, event, groups);
      }
      for (const event of ourEvents(draft)) if (!(event in wanted)) leaveEvent(draft, event);
    },

    remove: leaveAll,

    read(draft) {
      const events = ourEvents(draft).map((event) => [
        event,
        homesOf(draft, event).map(({ matcher, hooks }) => ({ matcher, hooks: hooks.filter(isOurHook) })),
      ]);
      return events.length > 0 ? { hooks: Object.fromEntries(events) as unknown } : {};
    },
  };
}

/** `list` without the hooks of any group but `names`. */
export function onlyHooks(names: HookName[], list: HookList): HookList {
  const keep = (groups: HookGroup[]) =>
    groups
      .map((group) => ({ ...group, hooks: group.hooks.filter(({ command }) => isWanted(names, command)) }))
      .filter(({ hooks }) => hooks.length > 0);
  const events = Object.entries(list).map(([event, groups]) => [event, keep(groups)] as const);
  return Object.fromEntries(events.filter(([, groups]) => groups.length > 0));
}

function leaveAll(draft: JsonDraft): void {
  const events = ourEvents(draft);
  for (const event of events) leaveEvent(draft, event);
  if (events.length > 0) draft.close(['hooks']);
}

function leaveEvent(draft: JsonDraft, event: string): void {
  placeGroups(draft, event, []);
  draft.close(['hooks', event]);
}

/** Makes our hooks on `event` be exactly `groups`, reusing the places that they already have. */
function placeGroups(draft: JsonDraft, event: string, groups: HookGroup[]): void {
  const unclaimed = new Set(homesOf(draft, event));
  for (const group of groups) {
    const home = [...unclaimed].find(({ matcher }) => matcher === group.matcher);
    if (home) {
      unclaimed.delete(home);
      placeHooks(draft, home, group.hooks);
    } else {
      draft.set(['hooks', event, listAt(draft, ['hooks', event]).length], group);
    }
  }
  // From the end, so that the paths of those still to go stay true.
  for (const home of [...unclaimed].reverse()) {
    if (home.hooks.every(isOurHook)) draft.remove(home.path);
    else placeHooks(draft, home, []);
  }
}

function placeHooks(draft: JsonDraft, home: Home, hooks: HookGroup['hooks']): void {
  const places = home.hooks.flatMap((hook, index) => (isOurHook(hook) ? [index] : []));
  let end = home.hooks.length;
  for (const [index, hook] of hooks.entries())
    draft.set([...home.path, 'hooks', places[index] ?? end++], hook);
  for (const place of places.slice(hooks.length).reverse()) draft.remove([...home.path, 'hooks', place]);
}

function ourEvents(draft: JsonDraft): string[] {
  const events = draft.get(['hooks']);
  return isJsonObject(events) ? Object.keys(events).filter((event) => homesOf(draft, event).length > 0) : [];
}

function homesOf(draft: JsonDraft, event: string): Home[] {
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
