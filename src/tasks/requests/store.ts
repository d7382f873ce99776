import { randomBytes } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import * as z from 'zod';
import { hasCode, UsageError } from '../../base/errors.ts';
import { listFolder } from '../../base/files/folders.ts';
import { readRecord, writeRecord } from '../../base/files/records.ts';
import { redactDeep } from '../../repo/secrets/redact.ts';
import { identify, isAlive } from '../store/process.ts';
import { taskDir } from '../store/store.ts';
import { taskSchema } from '../store/task.ts';
import {
  type Answer,
  answerSchema,
  answersTo,
  type Ask,
  askSchema,
  type Outcome,
  type Request,
} from './request.ts';

export { type Answer, answerSchema, answersTo, type Request };

// A request and its answer are two files, each written once.

const requestRecord = z.object({
  ask: askSchema,
  createdAt: z.number(),
  deadline: z.number(),
  asker: taskSchema.shape.worker,
});
const answerRecord = z.object({ answer: answerSchema.or(z.object({ type: z.literal('expired') })) });

/** Oldest first. */
export function readRequests(taskId: string): Request[] {
  return listFolder(path.join(taskDir(taskId), 'requests'))
    .flatMap((name) => /^(\w+)\.json$/.exec(name)?.[1] ?? [])
    .flatMap((requestId) => findRequest(taskId, requestId) ?? [])
    .sort((a, b) => a.createdAt - b.createdAt);
}

export function pendingRequests(taskId: string): Request[] {
  return readRequests(taskId).filter(({ answer }) => !answer);
}

/** The first answer wins; a later one throws. */
export async function answerRequest(taskId: string, requestId: string, answer: Answer): Promise<void> {
  const request = readRequests(taskId).find((known) => known.requestId === requestId);
  if (!request)
    throw new UsageError(`Task ${taskId} has no request "${requestId}". \`sidecar approve\` lists them.`);
  if (!answersTo(request).includes(answer.type))
    throw new UsageError(`This ${request.type} takes one of: ${answersTo(request).join(', ')}.`);
  if (request.type === 'choice' && answer.type === 'reply' && !request.options.includes(answer.text))
    throw new UsageError(`Choose one of: ${request.options.join(', ')}.`);
  if (request.answer || !settleRequest(taskId, requestId, await redactDeep(answer)))
    throw new UsageError(`Request ${requestId} has already been answered, or has expired.`);
}

/** Stores a request and returns its id. The request expires at the deadline, or when this process ends. */
export async function addRequest(taskId: string, ask: Ask, deadline: number): Promise<string> {
  const requestId = randomBytes(4).toString('hex');
  const record = { version: 1, ask: await redactDeep(ask), createdAt: Date.now(), deadline };
  const asked = { ...record, asker: identify(process.pid) };
  writeRecord(fileOf(taskId, requestId), asked);
  return requestId;
}

export function findRequest(taskId: string, requestId: string): Request | undefined {
  const record = readRecord(fileOf(taskId, requestId), requestRecord);
  if (!record) return undefined;
  const { ask, createdAt, deadline, asker } = record;
  const answer =
    readRecord(fileOf(taskId, `${requestId}.answer`), answerRecord)?.answer ??
    (Date.now() < deadline && isAlive(asker) ? undefined : { type: 'expired' });
  return { requestId, ...ask, createdAt, deadline, answer };
}

/**
 * Stores the answer, or returns false if there already is one. It uses a hard link because a rename would replace the
 * first answer.
 */
export function settleRequest(taskId: string, requestId: string, answer: Outcome): boolean {
  const draft = fileOf(taskId, `${requestId}.${process.pid}`);
  const record = { version: 1, answer };
  writeRecord(draft, record);
  try {
    fs.linkSync(draft, fileOf(taskId, `${requestId}.answer`));
    return true;
  } catch (error) {
    if (hasCode(error, 'EEXIST')) return false;
    throw error;
  } finally {
    fs.rmSync(draft);
  }
}

function fileOf(taskId: string, name: string): string {
  return path.join(taskDir(taskId), 'requests', `${name}.json`);
}
