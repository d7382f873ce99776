import { isJsonObject } from '../../base/files/json.ts';
import type { JsonDraft } from './json-draft.ts';
import type { JsonEntries } from './json-file.ts';

/**
 * Strings of ours in the list at `section.key`. A string cannot carry our marker, so the install record says which
 * ones we added. One that the user already had stays theirs.
 */
export function listEntries(section: string, key: string, values: string[]): JsonEntries {
  const path = [section, key];
  const listIn = (draft: JsonDraft): unknown[] => {
    const list = draft.get(path);
    return Array.isArray(list) ? list : [];
  };
  return {
    add(draft) {
      const missing = values.filter((value) => !listIn(draft).includes(value));
      if (missing.length === 0) return;
      if (!isJsonObject(draft.get([section]) ?? {}) || !Array.isArray(draft.get(path) ?? [])) {
        draft.warnings.push(`"${section}" must be an object, and its "${key}" a list.`);
        return;
      }
      draft.open([section], 'object');
      draft.open(path, 'list');
      for (const value of missing) draft.set([...path, listIn(draft).length], value);
      draft.added.push(...missing);
    },

    remove(draft) {
      const ours = draft.added.filter((value) => listIn(draft).includes(value));
      if (ours.length === 0) return;
      for (const value of ours) draft.remove([...path, listIn(draft).lastIndexOf(value)]);
      draft.close(path);
      draft.close([section]);
    },

    read(draft) {
      const present = values.filter((value) => listIn(draft).includes(value));
      return present.length > 0 ? { [section]: { [key]: present } } : {};
    },
  };
}
