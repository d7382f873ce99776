import { createInterface } from 'node:readline';

/**
 * Asks a yes-or-no question. Without a terminal, and on Ctrl-C or Ctrl-D, the answer is no.
 * @param {string} question
 * @returns {Promise<boolean>}
 */
export async function confirm(question) {
  if (!process.stdin.isTTY || !process.stderr.isTTY) return false;
  const terminal = createInterface({ input: process.stdin, output: process.stderr });
  /** @type {string} */
  const answer = await new Promise((resolve) => {
    terminal.once('close', () => resolve(''));
    terminal.question(`${question} [y/N] `, resolve);
  });
  terminal.close();
  console.error();
  return /^y(es)?$/i.test(answer.trim());
}
