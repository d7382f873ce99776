import '../base/short-run.ts';
import fs from 'node:fs';
import { currentHost, hooksOf } from '../hosts/adapters.ts';
import { logFault } from '../hosts/kit/fault-log.ts';
import { handle } from '../watch/hooks/handle.ts';
import { deliver } from '../watch/hooks/replies.ts';

/** Tells hooks/stop-background.sh to wake the agent with our output. No crash of Node exits with it. */
const EXIT_WAKE = 42;

/** Makes hooks/run-node.sh tell the user that nothing was checked. */
const EXIT_UNFINISHED = 70;

/** Stdin is always a pipe from our own shell script, so it can be read at once, without a stream. */
const STDIN = 0;

// Set first, so that no way of ending early looks like success.
process.exitCode = EXIT_UNFINISHED;
// Left to end by itself, Node first frees its whole heap.
process.once('beforeExit', () => process.exit());
main()
  .catch(logFault)
  // A git process that passed its time limit may still be running.
  .finally(() => setTimeout(() => process.exit(), 500).unref());

async function main(): Promise<void> {
  const moment = process.argv[2];
  const background = moment === 'background';
  const host = await hooksOf(currentHost());
  const event = host?.parseEvent(fs.readFileSync(STDIN, 'utf8'), Date.now());
  if (!host || !event) {
    // The script starts Node before a call only if a check may apply to it.
    if (moment === 'before') throw new Error("The host's payload could not be read.");
    process.exitCode = 0;
    return;
  }

  const reply = await handle(event, { background, canWake: host.canWake });
  const wakeWith = background ? reply?.agent?.text : undefined;
  const output = wakeWith ?? (reply && JSON.stringify(deliver(reply, event, host)));
  if (output) process.stdout.write(output);
  process.exitCode = wakeWith ? EXIT_WAKE : 0;
  if (reply?.agent) await (await import('../watch/offers/fired-log.ts')).logFired(event, reply);
}
