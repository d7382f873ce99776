import { count } from '../../base/text/plain.ts';
import { formatUsd } from '../../models/core/usage.ts';
import type { Origin } from '../../tasks/spawn.ts';
import type { Job } from '../../tasks/store/job.ts';
import type { PreviewedRequest } from '../../tasks/worker/preview.ts';
import { print, printJson, printVerbatim } from './output.ts';

export async function printDryRun(job: Job, origin: Origin, json: boolean | undefined): Promise<void> {
  const { previewJob } = await import('../../tasks/worker/preview.ts');
  const { readActivity } = await import('../../watch/activity-record.ts');
  const preview = await previewJob(job, origin, readActivity);
  if (json) {
    printJson(preview);
    return;
  }

  const { requests, notes } = preview;
  const closing =
    requests.length === 0
      ? 'Dry run: nothing would be sent.'
      : `Dry run: nothing was sent. ${count(requests.length, 'request')}, ${estimate(requests)}. A model that reads files with its tools adds to that.`;
  for (const request of requests) printVerbatim(`${describe(request)}\n`);
  print([...notes, closing].join('\n'));
}

function describe(request: PreviewedRequest): string {
  const { model, destination, system, prompt } = request;
  return `=== To ${model} at ${destination}: ${estimate([request])}\n--- system\n${system}\n--- user\n${prompt}`;
}

function estimate(requests: PreviewedRequest[]): string {
  const tokens = requests.reduce((sum, { estimatedInputTokens }) => sum + estimatedInputTokens, 0);
  const cost = requests.reduce((sum, { estimatedCostUsd }) => sum + (estimatedCostUsd ?? NaN), 0);
  return `about ${tokens.toLocaleString('en')} tokens, estimated cost ${Number.isNaN(cost) ? 'unknown' : formatUsd(cost)}`;
}
