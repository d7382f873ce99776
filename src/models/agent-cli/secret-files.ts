import fs from 'node:fs/promises';
import path from 'node:path';
import { count, oneLine } from '../../base/text/plain.ts';
import { isSecretFile } from '../../repo/secrets/files.ts';
import { AGENTS } from '../core/agent-clis.ts';
import type { EngineRequest } from '../core/engine.ts';
import type { CliModel } from '../core/model.ts';
import type { Driver } from './drivers/driver.ts';

// An agent CLI reads with its own tools, so it is given a deny rule for each secret file. Git cannot list them: most are ignored.

/** Other people's code, with its sample keys. */
const SKIPPED_FOLDER = /^(\.git|node_modules|site-packages|__pycache__)$/;
const MAX_FOLDERS = 20_000;
/** The rules go on a command line. */
const MAX_FILES = 100;

/** The project's secret files as patterns, relative to its root. Warns of what the rules do not cover. */
export async function secretFilesToDeny(
  { model, root, onEvent }: EngineRequest<CliModel>,
  driver: Driver,
): Promise<string[]> {
  const { label } = AGENTS[model.agent];
  const { files, isWhole } = await findSecretFiles(root);
  const warn = (warning: string) =>
    onEvent({ type: 'warning', warning: `${warning} An API model is never shown one.` });
  if (!isWhole) warn(`The project is too large to keep ${label} from every secret file.`);
  else if (files[0] && driver.searchesSecretFiles) {
    const others = files.length > 1 ? ` and ${count(files.length - 1, 'other secret file')}` : '';
    warn(
      `${label} may not open ${oneLine(files[0], 80)}${others}, but has no rule that keeps such files out of its searches.`,
    );
  }
  // Each CLI escapes in its own way, and all take "?" for any character.
  return files.map((file) => file.replace(/[^\p{L}\p{N}_./ -]/gu, '?'));
}

/** The nearest to the root first. */
async function findSecretFiles(root: string): Promise<{ files: string[]; isWhole: boolean }> {
  const files: string[] = [];
  const folders = [''];
  for (const [index, folder] of folders.entries()) {
    if (index >= MAX_FOLDERS || files.length > MAX_FILES)
      return { files: files.slice(0, MAX_FILES), isWhole: false };
    // A folder that sidecar cannot read is closed to the agent too.
    const entries = await fs.readdir(path.join(root, folder), { withFileTypes: true }).catch(() => []);
    for (const entry of entries) {
      const name = path.posix.join(folder, entry.name);
      if (!entry.isDirectory() && isSecretFile(name))
        files.push(name, ...(entry.isSymbolicLink() ? await targetInside(root, name) : []));
      else if (entry.isDirectory() && !SKIPPED_FOLDER.test(entry.name)) folders.push(name);
    }
  }
  return { files: files.slice(0, MAX_FILES), isWhole: files.length <= MAX_FILES };
}

async function targetInside(root: string, link: string): Promise<string[]> {
  const target = await fs.realpath(path.join(root, link)).catch(() => undefined);
  const name = target && path.relative(await fs.realpath(root), target);
  return name && !name.startsWith('..') ? [name.replaceAll(path.sep, '/')] : [];
}
