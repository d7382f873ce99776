import fs from 'node:fs';
import { statePath } from '../base/config/paths.ts';
import { MINUTE_MS } from '../base/text/duration.ts';
import { recordedServer, recordThisServer } from '../ui/running.ts';
import { serve } from '../ui/server/serve.ts';

const IDLE_MS = 10 * MINUTE_MS;
const RECORD_CHECK_MS = 1000;

const { origin, token, closed } = await serve(IDLE_MS);
fs.rmSync(statePath('ui', 'links'), { recursive: true, force: true });
recordThisServer(origin, token);
process.disconnect();

// A newer release has taken over, or the state folder is gone.
setInterval(() => {
  if (recordedServer()?.token !== token) process.exit();
}, RECORD_CHECK_MS);
await closed;
process.exit();
