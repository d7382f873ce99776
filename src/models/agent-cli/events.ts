import { parseJson } from '../../base/files/records.ts';
import type { AgentEvent, Driver } from './drivers/driver.ts';
import type { Output } from './subprocess.ts';

/** Of a longer output, the start and the end are kept. */
const MAX_STDERR_LINES = 200;

/** A program's output as events. A non-zero exit is a failure, with stderr as its cause. */
export async function* readEvents(
  outputs: AsyncIterable<Output>,
  driver: Driver,
): AsyncGenerator<AgentEvent> {
  const stderr: string[] = [];
  // Listed last: the agent may have recovered from this, and then failed for another reason.
  let lastRetryCause = '';
  for await (const output of outputs) {
    if (output.type === 'exit') {
      if (output.failure)
        yield { type: 'failed', cause: [...stderr, lastRetryCause].join('\n'), exit: output.failure };
    } else if (output.type === 'stdout') {
      yield* driver.read(parseJson(output.line));
    } else {
      const cause = driver.retryNotice?.exec(output.line)?.[1];
      lastRetryCause = cause ?? lastRetryCause;
      if (cause) yield { type: 'retry', cause };
      else stderr.push(output.line);
      if (stderr.length > MAX_STDERR_LINES) stderr.splice(MAX_STDERR_LINES / 2, 1);
    }
  }
}
