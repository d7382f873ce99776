import { parseJson } from '../../base/files/records.ts';
import type { AgentEvent, Driver } from './drivers/driver.ts';
import type { Output } from './subprocess.ts';

/** Of a longer output, the start and the end are kept. */
const MAX_ERROR_LINES = 200;

/** A program's output as events. A non-zero exit is a failure, whose cause is all the output that was no event. */
export async function* readEvents(
  outputs: AsyncIterable<Output>,
  driver: Driver,
): AsyncGenerator<AgentEvent> {
  const errorLines: string[] = [];
  // Listed last: the agent may have recovered from this, and then failed for another reason.
  let lastRetryCause = '';
  for await (const output of outputs) {
    if (output.type === 'exit') {
      if (output.failure)
        yield { type: 'failed', cause: [...errorLines, lastRetryCause].join('\n'), exit: output.failure };
    } else if (output.type === 'stdout') {
      const event = parseJson(output.line);
      if (event === undefined) errorLines.push(output.line);
      else yield* driver.read(event);
    } else {
      const cause = driver.retryNotice?.exec(output.line)?.[1];
      lastRetryCause = cause ?? lastRetryCause;
      if (cause) yield { type: 'retry', cause };
      else errorLines.push(output.line);
    }
    if (errorLines.length > MAX_ERROR_LINES) errorLines.splice(MAX_ERROR_LINES / 2, 1);
  }
}
