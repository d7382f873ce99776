import fs from 'node:fs';
import * as z from 'zod/mini';
import { statePath } from '../../base/config/paths.ts';
import { readRecord, writeRecord } from '../../base/files/records.ts';
import { contentId } from '../../base/text/hash.ts';
import { providerKey } from '../core/credentials.ts';
import type { Model } from '../core/model.ts';

// Which logins and keys were refused when they were last used. Each is a file, named so that a new key starts afresh.

const FOLDER = 'failed-sign-ins';

const lostDefaultSchema = z.object({ version: z.literal(1), model: z.string() });

export function hasFailedSignIn(model: Model): boolean {
  return fs.existsSync(statePath(FOLDER)) && fs.existsSync(fileOf(model));
}

export function rememberFailedSignIn(model: Model): void {
  writeRecord(fileOf(model), { version: 1 });
}

export function forgetFailedSignIn(model: Model): void {
  if (hasFailedSignIn(model)) fs.rmSync(fileOf(model), { force: true });
  if (lostDefault() === model.name) fs.rmSync(lostDefaultFile(), { force: true });
}

/** The model that sidecar had chosen when it could not sign in. It stays known when the user removes its dead key. */
export function lostDefault(): string | undefined {
  return readRecord(lostDefaultFile(), lostDefaultSchema)?.model;
}

export function rememberLostDefault({ name }: Model): void {
  const record = { version: 1, model: lostDefault() ?? name };
  writeRecord(lostDefaultFile(), record);
}

function lostDefaultFile(): string {
  return statePath(FOLDER, 'default.json');
}

function fileOf(model: Model): string {
  const account =
    model.kind === 'cli'
      ? model.agent
      : contentId([model.provider.baseUrl, providerKey(model.provider) ?? '']);
  return statePath(FOLDER, `${account}.json`);
}
