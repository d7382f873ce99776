import * as z from 'zod';
import { loadConfig } from '../../base/config/load.ts';
import { noteSchema, sendToTask } from '../../tasks/inbox.ts';
import { abortTask, getTask, listTasks } from '../../tasks/lifecycle.ts';
import { answerRequest, answerSchema } from '../../tasks/requests/store.ts';
import { lastDays } from '../../tasks/spend/log.ts';
import { summariseSpend } from '../../tasks/spend/summary.ts';
import { readShownDiff } from '../../tasks/store/shown-diff.ts';
import { readFired } from '../../watch/offers/fired-log.ts';
import type { SpendView } from '../api.ts';
import { dismissFinding, openFindings, restoreFinding } from './findings.ts';
import { flipSwitch, skillsView } from './switches.ts';
import { taskRow, taskView } from './task-view.ts';

const MAX_TASKS = 100;
const SPEND_DAYS = 30;

const switchSchema = z.object({ skill: z.string().optional(), on: z.boolean() });

type Handler = (body: unknown, id: string, innerId: string) => unknown;

const ROUTES: Record<string, Handler> = {
  'GET /api/ping': () => ({}),
  'GET /api/tasks': () => ({ tasks: listTasks({ limit: MAX_TASKS }).map(taskRow) }),
  'GET /api/tasks/:id': (_, id) => taskView(getTask(id)),
  'GET /api/tasks/:id/diff': (_, id) => ({ files: readShownDiff(id) }),
  'POST /api/tasks/:id/notes': (body, id) => sendToTask(id, noteSchema.parse(body)),
  'POST /api/tasks/:id/requests/:id': (body, id, requestId) =>
    answerRequest(id, requestId, answerSchema.parse(body)),
  'POST /api/tasks/:id/abort': async (_, id) => taskRow(await abortTask(id)),
  'GET /api/findings': openFindings,
  'POST /api/findings/:id/dismiss': dismissFinding,
  'POST /api/findings/:id/restore': restoreFinding,
  'GET /api/fired': () => ({ fired: readFired() }),
  'GET /api/spend': (): SpendView => ({
    ...summariseSpend(SPEND_DAYS),
    calendar: lastDays(SPEND_DAYS),
    dailyBudgetUsd: loadConfig().budget.dailyUsd,
  }),
  'GET /api/skills': skillsView,
  'POST /api/skills': (body) => flipSwitch(switchSchema.parse(body)),
};

/** `request` is a method and a path, as in the table. */
export function findRoute(request: string): ((body: unknown) => unknown) | undefined {
  for (const [pattern, handle] of Object.entries(ROUTES)) {
    const match = new RegExp(`^${pattern.replaceAll(':id', '(\\w+)')}$`).exec(request);
    if (match) return (body) => handle(body, match[1] ?? '', match[2] ?? '');
  }
  return undefined;
}
