// The stuck detector on real runs: false alarms, loops found, and whether the shell filter lets all evidence through.
import fs from 'node:fs';
import path from 'node:path';
import { readHistory } from '../../src/hosts/claude/history.ts';
import { digest } from '../../src/watch/digest/digest.ts';
import { findLoop } from '../../src/watch/triggers/stuck.ts';
import { readSigns } from './support/signs.js';

/** @import { CommandRun, ToolUse } from '../../src/hosts/kit/tool-use.ts' */
/** @import { Activity } from '../../src/watch/activity/activity.ts' */

const ATTEMPT_THRESHOLD = 5;
const MAX_FALSE_ALARM_RATE = 0.02;
const READERS = { runs: readClaudeRun, transcripts: readClaudeRun, 'swe-runs': readSweRun };

/** Model-labelled: the runs in which the agent goes in circles. All others count as ordinary. */
const LOOPING = new Set(['v2.1.12-cli-85cc202e.jsonl', 'django__django-14170.traj.json']);

/** @param {string} dataDir */
export default async function measureStuck(dataDir) {
  /** @type {Record<string, Record<string, number>>} */
  const totals = {};
  /** @type {CommandRun[]} */
  const commands = [];
  for (const [folder, read] of Object.entries(READERS)) {
    /** @type {Record<string, number>} */
    const total = (totals[folder] = {
      ordinary: 0,
      falseAlarms: 0,
      looping: 0,
      found: 0,
      checks: 0,
      failed: 0,
    });
    for (const name of fs.readdirSync(path.join(dataDir, folder))) {
      /** @type {ToolUse[]} */
      const uses = await read(path.join(dataDir, folder, name));
      commands.push(...uses.filter((use) => use.type === 'command'));
      for (const [figure, amount] of Object.entries(measureRun(name, uses)))
        total[figure] = (total[figure] ?? 0) + amount;
    }
  }
  console.table(totals);
  measureFilter(commands, dataDir);

  const { falseAlarms = 0, ordinary = 0 } = totals.runs ?? {};
  if (falseAlarms > ordinary * MAX_FALSE_ALARM_RATE)
    throw new Error(`${falseAlarms} false alarms in ${ordinary} runs.`);
}

/**
 * @param {string} name
 * @param {ToolUse[]} uses
 */
function measureRun(name, uses) {
  const activities = uses.flatMap(digest);
  /** @type {Map<string, NonNullable<ReturnType<typeof findLoop>>>} */
  const loops = new Map();
  for (let end = 1; end <= activities.length; end++) {
    const loop = findLoop(activities.slice(0, end), { attemptThreshold: ATTEMPT_THRESHOLD });
    if (loop && !loops.has(loop.id)) loops.set(loop.id, loop);
  }
  const isLooping = LOOPING.has(name);
  for (const { evidence } of loops.values())
    console.log(`${isLooping ? 'found' : 'false alarm'}: ${name}: ${evidence}`);
  if (isLooping && loops.size === 0) console.log(`missed: ${name}`);

  const checks = activities.filter((activity) => activity.type === 'run').filter(({ isCheck }) => isCheck);
  const alarms = Math.min(loops.size, 1);
  return {
    ...(isLooping ? { looping: 1, found: alarms } : { ordinary: 1, falseAlarms: alarms }),
    checks: checks.length,
    failed: checks.filter(({ failed }) => failed).length,
  };
}

/**
 * @param {CommandRun[]} commandsRun
 * @param {string} dataDir
 */
function measureFilter(commandsRun, dataDir) {
  const listed = fs.readFileSync(path.join(dataDir, 'commands.jsonl'), 'utf8').trim().split('\n');
  const uses = [...commandsRun, ...listed.map((line) => commandUse('', JSON.parse(line).command, '', 0))];
  const signs = readSigns(uses, process.cwd());
  const looks = uses.filter((_, index) => signs[index]?.look);
  console.log(`plain looks, which are not recorded: ${looks.length} of ${uses.length} commands`);
  const mistaken = looks.find((use) => digest(use).length > 0);
  if (mistaken) throw new Error(`The filter takes this for a plain look: ${mistaken.command}`);
  for (const sign of /** @type {const} */ (['failed', 'edited'])) {
    /** @param {Activity} activity */
    const isNeeded = (activity) =>
      sign === 'failed' ? activity.type === 'run' && activity.failed : activity.type === 'edit';
    // The listed commands come without output, so they say nothing about failures.
    const sample = sign === 'failed' ? commandsRun : uses;
    const needed = sample.map((use) => digest(use).some(isNeeded));
    const lost = sample.filter((_, index) => needed[index] && !signs[index]?.[sign]);
    const passed = sample.filter((_, index) => signs[index]?.[sign]).length;
    console.log(
      `may have ${sign}: yes to ${passed} of ${sample.length} commands; ${needed.filter(Boolean).length} did`,
    );
    if (lost.length > 0)
      throw new Error(`The filter drops:\n${lost.map(({ command }) => command).join('\n')}`);
  }
}

/** @param {string} file */
async function readClaudeRun(file) {
  const uses = [];
  for await (const event of readHistory(file)) if (event.type === 'tool-use') uses.push(event.use);
  return uses;
}

/**
 * In mini-swe-agent's format a reply holds one fenced command, and the next message its status and output.
 * @param {string} file
 */
function readSweRun(file) {
  /** @type {{ messages: { role: string, content: string }[] }} */
  const { messages } = JSON.parse(fs.readFileSync(file, 'utf8'));
  return messages.flatMap(({ role, content }, index) => {
    const command = role === 'assistant' && /```bash\n([^]*?)\n```/.exec(content)?.[1];
    const result = /^<returncode>(-?\d+)<\/returncode>([^]*)/.exec(messages[index + 1]?.content ?? '');
    if (!command || !result) return [];
    const output = (result[2] ?? '').replace(/<(warning|elided_chars)>[^]*?<\/\1>|<\/?output\w*>/g, '');
    return commandUse(String(index), command, output, Number(result[1]));
  });
}

/** @type {(id: string, command: string, output: string, status: number) => CommandRun} */
function commandUse(id, command, output, status) {
  return {
    type: 'command',
    id,
    time: 0,
    cwd: '/testbed',
    command,
    output,
    ending: status ? 'failed' : 'succeeded',
  };
}
