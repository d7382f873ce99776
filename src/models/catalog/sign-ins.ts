import fs from 'node:fs';
import { statePath } from '../../base/config/paths.ts';
import { writeRecord } from '../../base/files/records.ts';
import { contentId } from '../../base/text/hash.ts';
import { providerKey } from '../core/credentials.ts';
import type { Model } from '../core/model.ts';

// Which logins and keys were refused when they were last used. Each is a file, named so that a new key starts afresh.

const FOLDER = 'failed-sign-ins';

export function hasFailedSignIn(model: Model): boolean {
  return fs.existsSync(statePath(FOLDER)) && fs.existsSync(fileOf(model));
}

export function rememberFailedSignIn(model: Model): void {
  writeRecord(fileOf(model), { version: 1 });
}

export function forgetFailedSignIn(model: Model): void {
  if (hasFailedSignIn(model)) fs.rmSync(fileOf(model), { force: true });
}

function fileOf(model: Model): string {
  const account =
    model.kind === 'cli'
      ? model.agent
      : contentId([model.provider.baseUrl, providerKey(model.provider) ?? '']);
  return statePath(FOLDER, `${account}.json`);
}
