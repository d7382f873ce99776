// Scores models on the changes in cases/. docs/review-quality.md explains the figures.
import { Command } from 'commander';
import { loadCases } from './cases.js';
import { judge } from './judge.js';
import { reviewCase, SetupError } from './review-case.js';
import { score } from './score.js';
import { asTable } from './table.js';

const EXIT = { usage: 2, failed: 3 };

const all = loadCases();
/** @type {(value: string, earlier?: string[]) => string[]} */
const collect = (value, earlier = []) => [...earlier, value];
const command = new Command('npm run eval:review --')
  .requiredOption('--model <name>', 'an alias or provider/id; repeat it to review with several', collect)
  .option('--only <case>', 'run only this case; repeat it for several', collectCase)
  .option('--json', 'print the figures and every case as JSON')
  .exitOverride(({ exitCode }) => process.exit(exitCode === 0 ? 0 : EXIT.usage));
/** @type {{ model: string[], only?: string[], json?: boolean }} */
const { model: models, only, json } = command.parse().opts();

try {
  const cases = await judgeEach(all.filter(({ name }) => only?.includes(name) ?? true));
  const result = { models, ...score(cases), cases };
  console.log(json ? JSON.stringify(result, null, 2) : asTable(result));
  if (result.failed > 0) process.exitCode = EXIT.failed;
} catch (error) {
  if (!(error instanceof SetupError)) throw error;
  command.error(error.message);
}

/**
 * One at a time, so that a provider's rate limit is not scored as the model's failure.
 * @param {import('./cases.js').Case[]} changes
 */
async function judgeEach(changes) {
  const judged = [];
  for (const [index, change] of changes.entries()) {
    console.error(`[${index + 1}/${changes.length}] ${change.name}`);
    judged.push(judge(change, await reviewCase(change, models)));
  }
  return judged;
}

/**
 * @param {string} name
 * @param {string[] | undefined} earlier
 * @returns {string[]}
 */
function collectCase(name, earlier) {
  const names = all.map((change) => change.name);
  if (!names.includes(name)) command.error(`There is no case "${name}". Choose from: ${names.join(', ')}.`);
  return collect(name, earlier);
}
