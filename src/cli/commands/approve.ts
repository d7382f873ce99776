import type { Command } from 'commander';
import { UsageError } from '../../base/errors.ts';
import { paragraphs } from '../../base/text/template.ts';
import { callingAgent } from '../../models/catalog/caller.ts';
import { getTask, listTasks } from '../../tasks/lifecycle.ts';
import { type Answer, answerRequest, pendingRequests, type Request } from '../../tasks/requests/store.ts';
import { note, printJson, printVerbatim } from '../terminal/output.ts';
import { canPrompt, promptFor, requestText } from '../terminal/requests.ts';

type Flags = Partial<Record<'allow' | 'always' | 'deny' | 'json', boolean>> & { reply?: string };

export function define(command: Command): void {
  command
    .argument('[task]', 'the task id (default: every running task)')
    .argument('[request]', 'the request id, if the task has several waiting')
    .option('--allow', 'allow it this once')
    .option('--always', "allow it, and save the command's patterns in your config")
    .option('--deny', 'refuse it')
    .option('--reply <text>', 'answer a question, or name an option of a choice')
    .option('--json', 'list the waiting requests as JSON')
    .action(async (taskId: string | undefined, requestId: string | undefined, flags: Flags) => {
      if (process.env.SIDECAR_TASK_ID) throw new UsageError('Only the user answers requests, never a task.');
      const answer = answerIn(flags);
      if (!answer) return showOrPrompt(waitingIn(taskId, requestId), flags);
      if (callingAgent() && !process.stdin.isTTY)
        throw new UsageError('Only the user answers requests. Ask them to run this in their own terminal.');
      if (!taskId) throw new UsageError('Name the task to answer. `sidecar approve` lists what is waiting.');
      await answerRequest(taskId, requestId ?? onlyRequest(taskId), answer);
      if (flags.json) printJson({ taskId, answer: answer.type });
      else note('Answered.');
    });
}

async function showOrPrompt(waiting: (Request & { taskId: string })[], { json }: Flags): Promise<void> {
  if (json) printJson(waiting);
  else if (waiting.length === 0) note('Nothing is waiting for you.');
  else if (!canPrompt())
    printVerbatim(paragraphs(...waiting.map((request) => requestText(request.taskId, request))));
  else for (const request of waiting) if (!(await promptFor(request.taskId, request))) return;
}

function waitingIn(given?: string, requestId?: string): (Request & { taskId: string })[] {
  const tasks = given ? [getTask(given)] : listTasks({ status: 'running', limit: Infinity });
  return tasks
    .flatMap(({ taskId }) => pendingRequests(taskId).map((request) => ({ taskId, ...request })))
    .filter((request) => !requestId || request.requestId === requestId);
}

function onlyRequest(taskId: string): string {
  const [request, another] = waitingIn(taskId);
  if (!request) throw new UsageError(`Task ${taskId} is not waiting for an answer.`);
  if (another) throw new UsageError(`Name one of the requests that \`sidecar approve ${taskId}\` lists.`);
  return request.requestId;
}

function answerIn(flags: Flags): Answer | undefined {
  const answers: Answer[] = (['allow', 'always', 'deny'] as const).flatMap((type) =>
    flags[type] ? { type } : [],
  );
  if (flags.reply?.trim() === '') throw new UsageError('The reply is empty. Use --deny to give no answer.');
  if (flags.reply) answers.push({ type: 'reply', text: flags.reply.trim() });
  if (answers.length > 1) throw new UsageError('Give only one of --allow, --always, --deny and --reply.');
  return answers[0];
}
