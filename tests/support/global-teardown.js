import fs from 'node:fs';

export default async function globalTeardown() {
  // An agent that is still exiting may write more. Unlike rmSync, this looks again when it retries.
  await fs.promises.rm(process.env.TEST_SCRATCH, { recursive: true, force: true, maxRetries: 8 });
}
