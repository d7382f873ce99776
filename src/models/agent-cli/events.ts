import { parseJson } from '../../base/files/records.ts';
import type { AgentEvent, Driver } from './drivers/driver.ts';
import type { Output } from './subprocess.ts';

const KEPT_STDERR_LINES = 4;

/** A program's output as events. One that exits badly has failed, and its last words on stderr say why. */
export async function* readEvents(
  outputs: AsyncIterable<Output>,
  driver: Driver,
): AsyncGenerator<AgentEvent> {
  let complaints: string[] = [];
  for await (const output of outputs) {
    if (output.type === 'exit') {
      if (output.failure) yield { type: 'failed', cause: `(${output.failure}) ${complaints.join(' ')}` };
    } else if (output.type === 'stdout') {
      yield* driver.read(parseJson(output.line));
    } else {
      const cause = driver.retryNotice?.exec(output.line)?.[1];
      if (cause) yield { type: 'retry', cause };
      if (/^\S/.test(output.line)) complaints = [...complaints, output.line].slice(-KEPT_STDERR_LINES);
    }
  }
}
