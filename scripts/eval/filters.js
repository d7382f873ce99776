// Whether the shell's filters let through all that the stuck detector needs, and how much else. Nothing in the data is run.
import fs from 'node:fs';
import path from 'node:path';
import { readHistory } from '../../src/hosts/claude/history.ts';
import { digest } from '../../src/watch/digest/digest.ts';
import { showsFault } from '../../src/watch/triggers/stuck.ts';
import { readLabels } from './support/labels.js';
import { keptOfPrompt, readSigns } from './support/signs.js';

/** @import { CommandRun, Prompt } from '../../src/hosts/kit/tool-use.ts' */
/** @import { Activity } from '../../src/watch/activity/activity.ts' */

/** @type {Record<'failed' | 'printed' | 'edited', (activity: Activity) => boolean>} */
const NEEDS = {
  failed: (activity) => activity.type === 'run' && (activity.failed || activity.ci === 'failed'),
  printed: (activity) =>
    activity.type === 'run' && activity.isCheck && !activity.failed && Boolean(activity.failure),
  edited: (activity) => activity.type === 'edit',
};

/** What a filter drops is still found at the end of the turn, so a little is allowed. */
const MAX_DROPPED_SHARE = 0.02;

/** @param {string} dataDir */
export default async function measureFilters(dataDir) {
  /** @type {CommandRun[]} */
  const commands = [];
  /** @type {Prompt[]} */
  const prompts = [];
  for (const { file } of readLabels(dataDir)) {
    for await (const event of readHistory(file)) {
      if (event.type === 'prompt') prompts.push(event.prompt);
      if (event.type === 'tool-use' && event.use.type === 'command') commands.push(event.use);
    }
  }
  measureCommands([...commands, ...listedCommands(dataDir)]);
  measurePrompts(prompts);
}

/** @param {CommandRun[]} uses */
function measureCommands(uses) {
  const signs = readSigns(uses, process.cwd());
  const rows = uses.map((use, index) => ({ use, activities: digest(use), ...signs[index] }));
  const looks = rows.filter(({ look }) => look);
  console.log(`plain looks, which are not recorded: ${looks.length} of ${uses.length} commands`);
  const mistaken = looks.find(({ activities }) => activities.length > 0);
  if (mistaken) throw new Error(`The filter takes this for a plain look: ${mistaken.use.command}`);

  for (const sign of /** @type {const} */ (['failed', 'printed', 'edited'])) {
    const needed = rows.filter(({ activities }) => activities.some(NEEDS[sign]));
    const dropped = needed.filter((row) => !row[sign]);
    const passed = rows.filter((row) => row[sign] && !row.look).length;
    console.log(
      `may have ${sign}: yes to ${passed}; ${needed.length} did, of which it drops ${dropped.length}`,
    );
    if (dropped.length > needed.length * MAX_DROPPED_SHARE)
      throw new Error(`The filter drops too much, such as: ${dropped[0]?.use.command}`);
  }
}

/** @param {Prompt[]} prompts */
function measurePrompts(prompts) {
  const rows = prompts.map((prompt) => {
    const kept = keptOfPrompt(prompt.text, process.cwd());
    return {
      kept,
      isComplaint: digest(prompt).some(showsFault),
      staysOne: digest({ ...prompt, text: kept }).some(showsFault),
    };
  });
  const complaints = rows.filter(({ isComplaint }) => isComplaint).length;
  const differing = rows.filter(({ isComplaint, staysOne }) => isComplaint !== staysOne).length;
  console.log(
    `prompts: lines are kept of ${rows.filter(({ kept }) => kept).length} of ${rows.length}; ${complaints} are complaints`,
  );
  if (differing > 0)
    throw new Error(`For ${differing} prompts, the kept lines are judged otherwise than the whole.`);
}

/**
 * These come without output, so they say nothing about failures.
 * @param {string} dataDir
 * @returns {CommandRun[]}
 */
function listedCommands(dataDir) {
  const lines = fs.readFileSync(path.join(dataDir, 'commands.jsonl'), 'utf8').trim().split('\n');
  return lines.map((line) => ({
    type: 'command',
    id: '',
    time: 0,
    cwd: '/app',
    command: JSON.parse(line).command,
    output: '',
    ending: 'succeeded',
  }));
}
