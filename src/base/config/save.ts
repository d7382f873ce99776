import { messageOf, UsageError } from '../errors.ts';
import { editFile } from '../files/edit.ts';
import { removeJsonValue, setJsonValue } from '../files/json-edit.ts';
import { configFile } from './paths.ts';
import type { Setting } from './project.ts';
import { configSchema } from './schema.ts';
import { validateConfig } from './validate.ts';

/** Changes only these keys in the user's config; undefined removes one. A file that is not valid is left as it is. */
export async function saveConfig(changes: Setting[]): Promise<void> {
  const file = configFile();
  try {
    await editFile(file, (text) => {
      validateConfig(file, text, configSchema);
      return changes.reduce(
        (edited, [path, value]) =>
          value === undefined ? removeJsonValue(edited, path) : setJsonValue(edited, path, value),
        text?.trim() ? text : '{}\n',
      );
    });
  } catch (error) {
    if (error instanceof UsageError) throw error;
    throw new Error(
      `Could not save ${file}: ${messageOf(error)}. Check that it and its folder can be written.`,
      {
        cause: error,
      },
    );
  }
}
