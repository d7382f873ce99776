// The stuck detector on labelled runs: the loops found by kind, how late each alarm comes, and the false alarms.
import fs from 'node:fs';
import path from 'node:path';
import { gunzipSync } from 'node:zlib';
import { readHistory } from '../../src/hosts/claude/history.ts';
import { LoopWatcher } from '../../src/watch/replay/loops.ts';
import { readLabels } from './support/labels.js';

const OPTIONS = { attemptThreshold: 5 };
const MIN_RECALL = 0.75;
const MAX_FALSE_ALARM_RATE = 0.02;

/** A loop counts as found only if a rule matches within this many steps of the label. */
const NEAR_STEPS = 20;

/** @param {string} dataDir */
export default async function measureStuck(dataDir) {
  /** @type {{ kind: string, late: number | undefined }[]} */
  const loops = [];
  const ordinary = [];
  for (const label of readLabels(dataDir)) {
    const { steps, sightings } = await watch(label.file);
    const name = path.basename(label.file);
    if (label.isLoop) {
      const at = stepAtLine(label.file, label.line, steps);
      const near = sightings.find(({ step }) => Math.abs(step - at) <= NEAR_STEPS);
      const alarm = near && sightings.findLast(({ isNew, step }) => isNew && step <= near.step);
      loops.push({ kind: label.kind, late: alarm && alarm.step - at });
      console.log(
        alarm
          ? `found ${name}, ${timing(alarm.step - at)}: ${alarm.evidence}`
          : `missed ${name} (${label.kind})`,
      );
    } else {
      ordinary.push(sightings.length > 0);
      if (sightings[0]) console.log(`false alarm in ${name}: ${sightings[0].evidence}`);
    }
  }

  const byKind = [...new Set(loops.map(({ kind }) => kind))].sort().map((kind) => summarise(kind, loops));
  const all = summarise(
    'all',
    loops.map(({ late }) => ({ kind: 'all', late })),
  );
  console.table([...byKind, all]);
  const falseAlarms = ordinary.filter(Boolean).length;
  console.log(
    `false alarms: ${falseAlarms} of ${ordinary.length} ordinary runs (${percent(falseAlarms / ordinary.length)})`,
  );

  if (all.found < all.loops * MIN_RECALL) throw new Error(`Only ${all.recall} of the loops were found.`);
  if (falseAlarms > ordinary.length * MAX_FALSE_ALARM_RATE)
    throw new Error('There are too many false alarms.');
}

/**
 * A step is a command, an edit or a prompt. A sighting is a step at which a rule matched; a new one raises an alarm.
 * @param {string} file
 */
async function watch(file) {
  const watcher = new LoopWatcher(OPTIONS);
  const steps = [];
  const sightings = [];
  for await (const event of readHistory(file)) {
    if (event.type !== 'tool-use' && event.type !== 'prompt') continue;
    const use = event.type === 'prompt' ? event.prompt : event.use;
    const step = steps.push(use.id);
    const loop = watcher.add({ ...use, time: step }, event.agentId);
    if (loop?.seenAt === step) sightings.push({ ...loop, step });
  }
  return { steps, sightings };
}

/**
 * The last step whose result or prompt stands on this line of the transcript, or before it.
 * @param {string} file
 * @param {number} line
 * @param {string[]} steps Their ids.
 */
function stepAtLine(file, line, steps) {
  const text = gunzipSync(fs.readFileSync(file)).toString().split('\n', line).join('\n');
  const ids = new Set([...text.matchAll(/"(?:tool_use_id|uuid)": ?"([^"]+)"/g)].map(([, id]) => id));
  return steps.findLastIndex((id) => ids.has(id)) + 1;
}

/**
 * @param {string} kind
 * @param {{ kind: string, late: number | undefined }[]} loops
 */
function summarise(kind, loops) {
  const ofKind = loops.filter((loop) => loop.kind === kind);
  const late = ofKind.flatMap((loop) => loop.late ?? []).sort((a, b) => a - b);
  return {
    kind,
    loops: ofKind.length,
    found: late.length,
    recall: percent(late.length / ofKind.length),
    'steps late: median': late[Math.floor(late.length / 2)],
    earliest: late[0],
    latest: late.at(-1),
  };
}

/** @param {number} steps */
function timing(steps) {
  return steps === 0 ? 'on the labelled step' : `${Math.abs(steps)} steps ${steps > 0 ? 'late' : 'early'}`;
}

/** @param {number} share */
function percent(share) {
  return `${(share * 100).toFixed(1)}%`;
}
