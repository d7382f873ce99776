import type { Activity, Edit, Run } from './activity.ts';

const MAX_BYTES = 24_000;
const SEPARATOR = '\n\n';
const LEFT_OUT = '[Earlier steps are left out.]';

/** The agent's latest edits, commands and errors, oldest first, for another model to read. */
export function recordText(activities: Activity[]): string {
  const entries: string[] = [];
  const shownOutputs = new Set<string>();
  let bytes = LEFT_OUT.length;
  // Newest first, so that the oldest steps, and the older copies of an error, are the ones left out.
  for (const { activity, times } of foldRepeats(activities).reverse()) {
    const entry = activity.type === 'edit' ? editText(activity) : runText(activity, times, shownOutputs);
    bytes += Buffer.byteLength(entry + SEPARATOR);
    if (bytes > MAX_BYTES) return [LEFT_OUT, ...entries].join(SEPARATOR);
    entries.unshift(entry);
  }
  return entries.join(SEPARATOR);
}

function foldRepeats(activities: Activity[]): { activity: Activity; times: number }[] {
  const steps: { activity: Activity; times: number }[] = [];
  for (const activity of activities) {
    const last = steps.at(-1)?.activity;
    const isRepeat = activity.type === 'run' && last?.type === 'run' && resultOf(last) === resultOf(activity);
    steps.push({ activity, times: isRepeat ? (steps.pop()?.times ?? 0) + 1 : 1 });
  }
  return steps;
}

function resultOf({ command, failure }: Run): string {
  return JSON.stringify([command, failure?.errors]);
}

function editText({ file, excerpt }: Edit): string {
  return `Edited ${file ?? 'files through the shell'}\n${indent(excerpt)}`;
}

function runText({ command, failure, isCheck }: Run, times: number, shownOutputs: Set<string>): string {
  const verb = failure ? 'Failed' : isCheck ? 'Passed' : 'Ran';
  const heading = `${verb}${times > 1 ? ` ${times} times` : ''}: ${indent(command).trimStart()}`;
  if (!failure) return heading;
  // Compared whole rather than by fingerprint: debug output that differs is what the reader needs.
  const key = failure.output.replace(/[\d.]+ ?m?s\b/g, '');
  const isShown = shownOutputs.has(key);
  shownOutputs.add(key);
  return `${heading}\n${indent(isShown ? '[The same output as a later run.]' : failure.output || '[No output.]')}`;
}

/** Indenting keeps a line of a file or of an output from being mistaken for a step of the record. */
function indent(text: string): string {
  return text.replace(/^/gm, '    ');
}
