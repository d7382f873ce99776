import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { answer } from './bench-user.js';

/** @import { User } from './bench-user.js' */

const REVIEWS_PER_FILE = 50;

/** @param {string} text */
const idOf = (text) =>
  createHash('sha256')
    .update(JSON.stringify([text]))
    .digest('hex')
    .slice(0, 16);

/**
 * Runs one real review of the staged `file` with a critical finding, and stores it `amount` times over as reviews of
 * other versions: as many of that file as memory keeps, and the rest of other files.
 * @param {User} user
 * @param {string} file
 * @param {number} amount
 */
export async function storeReviews({ bin, cwd, env, model, state }, file, amount) {
  const [evidence] = fs.readFileSync(path.join(cwd, file), 'utf8').split('\n');
  const finding = {
    severity: 'critical',
    file,
    line: 1,
    title: 'Wrong value',
    evidence,
    scenario: 'A caller gets 0.',
  };
  model.once('prompt', (_, response) => answer(response, JSON.stringify({ findings: [finding] })));
  await once(spawn(bin, ['review', '--staged', '--kind', 'security'], { cwd, env, stdio: 'ignore' }), 'exit');

  const project = fs.readdirSync(path.join(state, 'memory')).find((name) => !name.startsWith('.'));
  assert(project, 'The review left nothing in memory.');
  for (const [shelf, list] of /** @type {const} */ ([
    ['reviewed', 'steps'],
    ['findings', 'entries'],
  ])) {
    const place = (/** @type {string} */ name) =>
      path.join(state, 'memory', project, shelf, `${idOf(name)}.json`);
    const [stored] = JSON.parse(fs.readFileSync(place(file), 'utf8'))[list];
    // Every hash changes, so that each copy is about other code. The gate must look at them and find none that fits.
    const copies = Array.from({ length: REVIEWS_PER_FILE }, (_, copy) =>
      JSON.stringify(stored).replace(/\b[0-9a-f]{8,}\b(?=")/g, (id) =>
        idOf(id + copy)
          .padEnd(id.length, '0')
          .slice(0, id.length),
      ),
    );
    for (let index = 0; index < amount / REVIEWS_PER_FILE; index++)
      fs.writeFileSync(
        place(index === 0 ? file : `other${index}.js`),
        `{"version":1,"${list}":[${copies.join()}]}`,
      );
  }
}
