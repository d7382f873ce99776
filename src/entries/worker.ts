import { json } from 'node:stream/consumers';
import { jobSchema } from '../tasks/store/job.ts';
import { runWorker } from '../tasks/worker/worker.ts';
import { readActivity } from '../watch/activity-record.ts';

void json(process.stdin)
  .then((job) => runWorker(String(process.argv[2]), jobSchema.parse(job), readActivity))
  .then(() => process.exit());
