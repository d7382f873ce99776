import type { Activity, Run } from './activity.ts';

export const MAX_BYTES = 24_000;
const SEPARATOR = '\n\n';
const LEFT_OUT = '[Earlier steps are left out.]';

/** The agent's latest edits, commands and errors, oldest first, for another model to read. */
export function recordText(activities: Activity[], maxBytes = MAX_BYTES): string {
  const entries: string[] = [];
  const shownOutputs = new Set<string>();
  let bytes = LEFT_OUT.length;
  // Newest first, so that the oldest steps, and the older copies of an error, are the ones left out.
  for (const { activity, times } of foldRepeats(activities).reverse()) {
    const entry = activity.type === 'run' ? runText(activity, times, shownOutputs) : stepText(activity);
    bytes += Buffer.byteLength(entry + SEPARATOR);
    if (bytes > maxBytes) return [LEFT_OUT, ...entries].join(SEPARATOR);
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

function stepText(activity: Exclude<Activity, Run>): string {
  switch (activity.type) {
    case 'edit':
      return `Edited ${activity.file ?? 'files through the shell'}\n${indent(activity.excerpt)}`;
    case 'miss':
      return `Could not edit ${activity.file}, since this text did not match\n${indent(activity.excerpt)}`;
    case 'complaint':
      return activity.lines.length > 0
        ? `The user wrote\n${indent(activity.lines.join('\n'))}`
        : 'The user accepted the fix.';
  }
}

function verbOf({ ci, effects, failed, failure, isCheck }: Run): string {
  if (ci) return `CI ${ci}, as shown by`;
  if (failed) return 'Failed';
  if (failure)
    return effects?.includes('stash') ? 'Failed on the old code' : 'Exited with 0, but printed an error';
  return isCheck ? 'Passed' : 'Ran';
}

function runText(run: Run, times: number, shownOutputs: Set<string>): string {
  const { command, failure } = run;
  const heading = `${verbOf(run)}${times > 1 ? ` ${times} times` : ''}: ${indent(command).trimStart()}`;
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
