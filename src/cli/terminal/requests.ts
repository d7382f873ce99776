import { bulletList } from '../../base/text/plain.ts';
import { offerRequest } from '../../tasks/requests/offer.ts';
import { answersTo, type Request } from '../../tasks/requests/request.ts';
import { columnsOf, wrapText } from './wrap.ts';
import { wrappedRequest } from './wrapped-request.ts';

export function canPrompt(): boolean {
  return process.stdin.isTTY && process.stderr.isTTY && process.env.TERM !== 'dumb';
}

/** False if the user pressed Escape or Ctrl-C. */
export async function promptFor(taskId: string, request: Request): Promise<boolean> {
  return offerRequest(taskId, request, (await import('./request-dialog.ts')).terminalDialog);
}

/** Describes a task's request, and the command that answers it. It is already wrapped for `stream`. */
export function requestText(
  taskId: string,
  request: Request,
  stream: NodeJS.WriteStream = process.stdout,
): string {
  const flags = answersTo(request).map((type) => (type === 'reply' ? '--reply TEXT' : `--${type}`));
  const howToAnswer = [
    request.type === 'choice' && bulletList(request.options, Infinity),
    request.type === 'command' &&
      request.patterns.length > 0 &&
      `--always allows: ${request.patterns.join(', ')}`,
    `Only the user answers, in their own terminal: sidecar approve ${taskId} ${request.requestId} ${flags.join(' | ')}`,
  ];
  return `${wrappedRequest(request, stream)}\n${wrapText(howToAnswer.filter(Boolean).join('\n'), columnsOf(stream))}`;
}
