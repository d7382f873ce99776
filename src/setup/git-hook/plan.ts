import { isUtf8 } from 'node:buffer';
import fs from 'node:fs';
import path from 'node:path';
import { UsageError } from '../../base/errors.ts';
import { readBytes } from '../../base/files/text.ts';
import type { Launch } from '../../hosts/kit/launch.ts';
import type { HookFolders } from './folder.ts';
import {
  GIT_HOOKS,
  type GitHook,
  isShellScript,
  keptName,
  ownLines,
  PORTABLE_LINES,
  readsOwnName,
  withoutReview,
  withReview,
  wrapperOf,
} from './script.ts';

export type HookStep =
  | { type: 'move'; file: string; to: string }
  /** `before` or `after` is undefined when the file does not exist at that point. */
  | { type: 'write'; file: string; before: string | undefined; after: string | undefined };

/** Plans every hook before any is written, so that a refusal for one leaves them all as they are. */
export function planHookInstall({ own, active }: HookFolders, launch: Launch): HookStep[] {
  if (active !== own)
    throw refusal(
      `Git takes this repository's hooks from ${active}, which may be shared or generated`,
      active,
    );
  return GIT_HOOKS.flatMap((hook) => installSteps(hook, own, launch));
}

export function planHookUninstall({ own }: HookFolders): HookStep[] {
  return GIT_HOOKS.flatMap((hook) => uninstallSteps(hook, own));
}

/** An existing shell script gets one more line. Any other hook is renamed, and a wrapper script calls it. */
function installSteps(hook: GitHook, own: string, launch: Launch): HookStep[] {
  const { file, kept } = hookFiles(hook, own);
  const create: HookStep = {
    type: 'write',
    file,
    before: undefined,
    after: withReview(hook, wrapperOf(hook), launch),
  };
  if (!exists(file)) return [create];

  const script = editableText(file);
  if (script !== undefined && isShellScript(script) && (isExecutable(file) || ownLines(script)))
    return rewrite(file, script, withReview(hook, script, launch));

  if (exists(kept))
    throw new UsageError(`${kept} is left from an earlier install. Remove or rename it, then try again.`);
  if (isExecutable(file) && readsOwnName(fs.readFileSync(file, 'utf8')))
    throw refusal(`${file} depends on its own file name, so it cannot be renamed`, own);
  return [{ type: 'move', file, to: kept }, create];
}

function uninstallSteps(hook: GitHook, own: string): HookStep[] {
  const { file, kept } = hookFiles(hook, own);
  const restore: HookStep[] = exists(kept) ? [{ type: 'move', file: kept, to: file }] : [];
  if (!exists(file)) return restore;

  const script = editableText(file);
  if (script === undefined) return [];
  const rest = withoutReview(hook, script);
  // If the user has added lines to our wrapper, it stays and keeps calling the hook that it replaced.
  if (rest !== wrapperOf(hook)) return rewrite(file, script, rest);
  return [{ type: 'write', file, before: script, after: undefined }, ...restore];
}

function hookFiles(hook: GitHook, folder: string): { file: string; kept: string } {
  return { file: path.join(folder, hook), kept: path.join(folder, keptName(hook)) };
}

function rewrite(file: string, before: string, after: string): HookStep[] {
  return before === after ? [] : [{ type: 'write', file, before, after }];
}

function refusal(cause: string, folder: string): UsageError {
  // Husky regenerates `.husky/_` on each install, and runs the user's scripts from the folder above.
  const scripts = path.basename(folder) === '_' ? path.dirname(folder) : folder;
  const advice = GIT_HOOKS.map(
    (hook) => `Have ${path.join(scripts, hook)} run this shell line first:\n\n  ${PORTABLE_LINES[hook]}`,
  );
  return new UsageError(`${cause}. Nothing was changed. ${advice.join('\n\n')}`);
}

/** Undefined for a binary file, and for a symlink, which often points to a committed file. */
function editableText(file: string): string | undefined {
  const bytes = fs.lstatSync(file).isFile() ? readBytes(file) : undefined;
  return bytes && isUtf8(bytes) ? bytes.toString() : undefined;
}

/** Unlike `fs.existsSync`, this is also true for a broken symlink. */
function exists(file: string): boolean {
  return fs.lstatSync(file, { throwIfNoEntry: false }) !== undefined;
}

function isExecutable(file: string): boolean {
  try {
    fs.accessSync(file, fs.constants.X_OK);
    return true;
  } catch {
    return false;
  }
}
