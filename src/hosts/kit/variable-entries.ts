import { pick } from '../../base/files/json.ts';
import type { JsonDraft } from './json-draft.ts';
import type { JsonEntries } from './json-file.ts';

/** Variables of ours under a settings file's `env`. */
export function variableEntries(variables: Record<string, string>): JsonEntries {
  const present = (draft: JsonDraft): Record<string, unknown> =>
    pick(draft.get(['env']), Object.keys(variables));
  return {
    add(draft) {
      if (draft.open(['env'], 'object')) {
        draft.warnings.push('"env" was not an object. Its value is kept under "setAsideBySidecar".');
      }
      for (const [name, value] of Object.entries(variables)) draft.set(['env', name], value);
    },

    remove(draft) {
      const names = Object.keys(present(draft));
      for (const name of names) draft.remove(['env', name]);
      if (names.length > 0) draft.close(['env']);
    },

    read(draft) {
      const env = present(draft);
      return Object.keys(env).length > 0 ? { env } : {};
    },
  };
}
