import { isJsonObject } from '../../base/files/json.ts';
import { isOurHook } from '../kit/hook-entries.ts';
import { blankKey, isBlank, type JsonDraft } from '../kit/json-draft.ts';
import type { JsonEntries } from '../kit/json-file.ts';

/** One hook for each event. Cursor lists hooks directly, without Claude Code's groups. */
export type CursorHooks = Record<string, { command: string }>;

const ADDED_VERSION = blankKey(['version']);

/** Our entries in `hooks.json`. Each command must hold the marker. */
export function cursorHookEntries(wanted: CursorHooks): JsonEntries {
  return {
    add(draft) {
      if (Object.keys(wanted).length > 0) prepare(draft);
      for (const [event, hook] of Object.entries(wanted)) setHook(draft, event, hook);
      const unwanted = ourEvents(draft).filter((event) => !(event in wanted));
      removeHooks(draft, unwanted);
    },

    remove(draft) {
      removeHooks(draft, ourEvents(draft));
    },

    read(draft) {
      const events = ourEvents(draft).map((event) => [event, hooksOn(draft, event).filter(isOurHook)]);
      return events.length > 0 ? { hooks: Object.fromEntries(events) as unknown } : {};
    },
  };
}

function prepare(draft: JsonDraft): void {
  if (draft.get(['version']) === undefined && !hasHooks(draft)) {
    draft.set(['version'], 1);
    draft.blanks[ADDED_VERSION] = '';
  }
  if (draft.open(['hooks'], 'object'))
    draft.warnings.push('"hooks" was not an object. Its value is kept under "setAsideBySidecar".');
}

function setHook(draft: JsonDraft, event: string, hook: object): void {
  if (draft.open(['hooks', event], 'list'))
    draft.warnings.push(`"hooks.${event}" was not a list. Its value is kept under "setAsideBySidecar".`);
  const [first = hooksOn(draft, event).length, ...copies] = ourIndexes(draft, event);
  draft.set(['hooks', event, first], hook);
  for (const index of copies.reverse()) draft.remove(['hooks', event, index]);
}

function removeHooks(draft: JsonDraft, events: string[]): void {
  if (events.length === 0) return;
  for (const event of events) {
    for (const index of ourIndexes(draft, event).reverse()) draft.remove(['hooks', event, index]);
    draft.close(['hooks', event]);
  }
  draft.close(['hooks']);
  // Hooks that the user has added since may rely on the version.
  if (ADDED_VERSION in draft.blanks && !hasHooks(draft)) draft.remove(['version']);
}

function hasHooks(draft: JsonDraft): boolean {
  return !isBlank(draft.get(['hooks']) ?? null);
}

function ourEvents(draft: JsonDraft): string[] {
  const events = draft.get(['hooks']);
  return isJsonObject(events)
    ? Object.keys(events).filter((event) => hooksOn(draft, event).some(isOurHook))
    : [];
}

function ourIndexes(draft: JsonDraft, event: string): number[] {
  return hooksOn(draft, event).flatMap((hook, index) => (isOurHook(hook) ? [index] : []));
}

function hooksOn(draft: JsonDraft, event: string): unknown[] {
  const hooks = draft.get(['hooks', event]);
  return Array.isArray(hooks) ? hooks : [];
}
