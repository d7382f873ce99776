import { UsageError } from '../../base/errors.ts';
import { asPlainJson, hasComments } from '../../base/files/json-comments.ts';
import { isJsonObject, parseJsonFile } from '../../base/files/json.ts';
import type { ManagedFile } from './installer.ts';
import { blankKey, isBlank, JsonDraft } from './json-draft.ts';
import type { FileRecord } from './record.ts';

/** One kind of entry of ours in a JSON file. */
export interface JsonEntries {
  add(draft: JsonDraft): void;
  remove(draft: JsonDraft): void;
  /** Returns only our entries, nested as they are in the file, or an empty object if there are none. */
  read(draft: JsonDraft): Record<string, unknown>;
}

const WHOLE_FILE = blankKey([]);

/** A JSON file of the user's that we add entries to. `comments` allows comments and trailing commas in it. */
export function jsonFile(
  { comments = false, ...about }: Pick<ManagedFile, 'file' | 'holds' | 'mode'> & { comments?: boolean },
  kinds: JsonEntries[],
): ManagedFile {
  const { file } = about;
  const openDraft = (text: string | undefined, memory?: FileRecord): JsonDraft => {
    if (!text?.trim()) return new JsonDraft('{}\n', memory);
    checkObject(file, comments ? asPlainJson(text) : text);
    return new JsonDraft(text, memory);
  };
  return {
    ...about,

    install(text, memory) {
      const draft = openDraft(text, memory);
      const wasEmpty = isEmpty(draft);
      if (text !== undefined && wasEmpty) draft.blanks[WHOLE_FILE] = text;
      for (const entries of kinds) entries.add(draft);
      return {
        // With every hook left out, there may be nothing to add.
        text: isEmpty(draft) ? (wasEmpty ? text : textWhenEmpty(draft, memory.created)) : draft.text,
        remember: { blanks: draft.blanks, added: draft.added },
        warnings: draft.warnings.map((warning) => `${file}: ${warning}`),
      };
    },

    uninstall(text, memory) {
      const draft = openDraft(text, memory);
      const before = draft.text;
      for (const entries of kinds) entries.remove(draft);
      if (draft.text === before) return { text };
      return { text: isEmpty(draft) ? textWhenEmpty(draft, memory.created) : draft.text };
    },

    ownPart(text) {
      const draft = openDraft(text);
      const own = Object.fromEntries(kinds.flatMap((entries) => Object.entries(entries.read(draft))));
      return isBlank(own) ? '' : `${JSON.stringify(own, null, 2)}\n`;
    },
  };
}

function isEmpty(draft: JsonDraft): boolean {
  return isBlank(draft.get([])) && !hasComments(draft.text);
}

/** The file's text once its last entry is removed. Undefined, which deletes the file, if we created it. */
function textWhenEmpty(draft: JsonDraft, wasCreated: boolean): string | undefined {
  return draft.blanks[WHOLE_FILE] ?? (wasCreated ? undefined : draft.text);
}

function checkObject(file: string, text: string): void {
  if (!isJsonObject(parseJsonFile(file, text))) {
    throw new UsageError(
      `${file}, line 1: the file must hold one object, in { }. Correct it, then try again.`,
    );
  }
}
