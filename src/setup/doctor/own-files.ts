import fs from 'node:fs';
import { keysFile } from '../../base/config/keys.ts';
import { statePath } from '../../base/config/paths.ts';
import { type Check, failure, ok, type Remedy, warning } from '../../hosts/kit/check.ts';
import { shellQuote } from '../../hosts/kit/launch.ts';
import { checkWritable } from '../plan/folders.ts';

export function checkKeysFile(platform: NodeJS.Platform): Check[] {
  const file = keysFile();
  if (!fs.existsSync(file)) return [];
  return isShared(file, platform)
    ? [failure('keys', `Other users have access to ${file}.`, setMode(file, 0o600))]
    : [ok('keys', `${file} is private.`)];
}

export function checkStateFolder(platform: NodeJS.Platform): Check[] {
  const folder = statePath();
  if (!fs.existsSync(folder)) {
    checkWritable(folder);
    return [ok('state', `${folder} will be created when it is needed.`)];
  }
  if (!fs.statSync(folder).isDirectory())
    return [
      failure('state', `${folder} is not a folder.`, { remedy: 'Move it away, or set SIDECAR_STATE_DIR.' }),
    ];
  if (!isUsable(folder)) return [failure('state', `${folder} cannot be written.`, setMode(folder, 0o700))];
  return isShared(folder, platform)
    ? [warning('state', `Other users have access to ${folder}.`, setMode(folder, 0o700))]
    : [ok('state', `${folder} is private and writable.`)];
}

/** On Windows the mode says nothing about who has access. */
function isShared(file: string, platform: NodeJS.Platform): boolean {
  return platform !== 'win32' && (fs.statSync(file).mode & 0o077) !== 0;
}

function isUsable(folder: string): boolean {
  try {
    fs.accessSync(folder, fs.constants.R_OK | fs.constants.W_OK | fs.constants.X_OK);
    return true;
  } catch {
    return false;
  }
}

function setMode(file: string, mode: number): Remedy {
  return {
    remedy: `Run: chmod ${mode.toString(8)} ${shellQuote(file)}`,
    fix: () => fs.chmodSync(file, mode),
  };
}
