import fs from 'node:fs';
import { currentHost, hooksOf } from '../hosts/adapters.ts';
import { logFault } from '../hosts/kit/fault-log.ts';
import { handle } from '../watch/hooks/handle.ts';

/** Tells hooks/stop-background.sh to wake the agent with our output. No crash of Node exits with it. */
const EXIT_WAKE = 42;

/** Stdin is always a pipe from our own shell script, so it can be read at once, without a stream. */
const STDIN = 0;

main().catch(logFault);

async function main(): Promise<void> {
  const background = process.argv[2] === 'background';
  const host = await hooksOf(currentHost());
  const event = host?.parseEvent(fs.readFileSync(STDIN, 'utf8'), Date.now());
  const reply = event && (await handle(event, { background, canWake: host?.canWake }));
  if (background && reply?.agent) {
    process.stdout.write(reply.agent.text);
    process.exitCode = EXIT_WAKE;
  } else if (host && reply) {
    const output = host.formatReply(reply, event);
    if (output) process.stdout.write(JSON.stringify(output));
  }
  if (event && reply?.agent) await (await import('../watch/hooks/fired-log.ts')).logFired(event, reply);
}
