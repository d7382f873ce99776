import fs from 'node:fs';
import path from 'node:path';
import * as z from 'zod';
import type { Reaction } from '../../../types/index.d.ts';
import type { Settings } from '../../base/config/load.ts';
import { projectRecordFile } from '../../base/config/project-records.ts';
import { entriesOf, nearestByName, type ScopedEntry } from '../../base/config/scopes.ts';
import { statIfReadable } from '../../base/files/folders.ts';
import { readRecord, writeRecord } from '../../base/files/records.ts';
import { contentId } from '../../base/text/hash.ts';
import { paragraphs } from '../../base/text/template.ts';
import { type HandlerName, HANDLERS, type OnFault } from './protocol.ts';

const descriptionSchema = z.object({
  match: z.array(z.string().min(1)).optional(),
  handlers: z.array(z.enum(HANDLERS)),
  tools: z
    .record(
      z.string().regex(/^[\w-]{1,64}$/),
      z.object({ description: z.string(), parameters: z.looseObject({}).optional() }),
    )
    .default({}),
});

const storedSchema = z.object({
  version: z.literal(1),
  contentId: z.string(),
  description: descriptionSchema,
});
const reactionSchema = z.object({ context: z.string().optional(), deny: z.string().optional() });

export type LoadedExtension = z.infer<typeof descriptionSchema> & { file: string };

export function extensionFiles(settings: Pick<Settings, 'project'>): ScopedEntry[] {
  const files = entriesOf('extensions', settings).filter(
    (entry) => /(?<!\.d)\.(m?ts|[mc]?js)$/.test(entry.path) && statIfReadable(entry.path)?.isFile(),
  );
  return nearestByName(files.map((entry) => ({ ...entry, name: path.parse(entry.path).name })));
}

/** The user's and a trusted project's. Their handlers are cached, so each is started only for the events it handles. */
export async function loadExtensions(
  settings: Pick<Settings, 'project'>,
  onFault?: OnFault,
): Promise<LoadedExtension[]> {
  const files = extensionFiles(settings).filter(({ trusted }) => trusted);
  return (await Promise.all(files.map((entry) => describe(entry.path, onFault)))).filter(
    (extension) => extension !== undefined,
  );
}

/** Sends an event to the extensions that handle it. Returns the first denial, and all their context text. */
export async function react(
  extensions: LoadedExtension[],
  handler: HandlerName,
  event: object,
  cwd: string,
  onFault?: OnFault,
): Promise<Reaction> {
  const listening = extensions.filter(({ handlers }) => handlers.includes(handler));
  if (listening.length === 0) return {};
  const { callExtension } = await import('./call.ts');
  const reactions = await Promise.all(
    listening.map(({ file }) =>
      callExtension(file, { type: 'event', handler, event }, reactionSchema, cwd, onFault),
    ),
  );
  return {
    deny: reactions.find((reaction) => reaction?.deny)?.deny,
    context: paragraphs(...reactions.map((reaction) => reaction?.context)),
  };
}

async function describe(file: string, onFault?: OnFault): Promise<LoadedExtension | undefined> {
  const recordFile = projectRecordFile(file, 'extension');
  const id = contentId([fs.readFileSync(file, 'utf8')]);
  const stored = readRecord(recordFile, storedSchema);
  if (stored?.contentId === id) return { ...stored.description, file };

  const { callExtension } = await import('./call.ts');
  const description = await callExtension(
    file,
    { type: 'describe' },
    descriptionSchema,
    path.dirname(file),
    onFault,
  );
  if (!description) return undefined;
  const record = { version: 1, contentId: id, description };
  writeRecord(recordFile, record);
  return { ...description, file };
}
