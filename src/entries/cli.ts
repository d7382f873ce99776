import { hasCode } from '../base/errors.ts';
import { runCli } from '../cli/program.ts';

// A reader such as `head` may close the pipe early; that is no failure of ours.
process.stdout.on('error', (error) => {
  if (!hasCode(error, 'EPIPE')) throw error;
});

void runCli(process.argv.slice(2));
