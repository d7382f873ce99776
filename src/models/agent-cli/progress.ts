import type { AgentEvent } from './drivers/driver.ts';
import { type Failure, needsLogin } from './failures.ts';

/** Left to themselves, the agents retry for minutes or without end. */
const MAX_FAILED_REQUESTS = 3;

export interface Progress {
  /** The messages before the current one. */
  earlier: string[];
  text: string;
  toolCalls: number;
  /** Counted since the model's last tool call. */
  failedRequests: number;
  isFinished: boolean;
  failure?: Failure;
}

export const NO_PROGRESS: Progress = {
  earlier: [],
  text: '',
  toolCalls: 0,
  failedRequests: 0,
  isFinished: false,
};

export function applyEvent(progress: Progress, event: AgentEvent): Progress {
  switch (event.type) {
    case 'text':
      return { ...progress, text: progress.text + event.text };
    case 'message':
      return startMessage(progress, event.text);
    case 'tool':
      return { ...startMessage(progress, ''), toolCalls: progress.toolCalls + 1, failedRequests: 0 };
    case 'retry': {
      const failedRequests = progress.failedRequests + 1;
      if (failedRequests >= MAX_FAILED_REQUESTS || needsLogin(event.cause))
        return { ...progress, failure: { cause: event.cause, isStillRetrying: true } };
      return { ...startMessage(progress, ''), failedRequests };
    }
    case 'failed':
      return {
        ...progress,
        failure: progress.failure ?? { cause: event.cause, exit: event.exit, isStillRetrying: false },
      };
    case 'finished':
      return { ...progress, isFinished: true };
    case 'thinking':
    case 'usage':
      return progress;
  }
}

function startMessage(progress: Progress, text: string): Progress {
  return { ...progress, earlier: [...progress.earlier, progress.text], text, isFinished: false };
}
