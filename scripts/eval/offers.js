// How often the user would be asked in real conversations, if they declined every offer or accepted every one.
import fs from 'node:fs';
import path from 'node:path';
import { configSchema } from '../../src/base/config/schema.ts';
import { readHistory } from '../../src/hosts/claude/history.ts';
import { readConversation } from '../../src/watch/replay/moments.ts';
import { ASSUMED_ANSWERS, replayOffers } from '../../src/watch/replay/offers.ts';

/** @import { PastConversation } from '../../src/watch/replay/moments.ts' */

const MAX_OFFERS_PER_TURN = { declined: 1 / 10, accepted: 1 / 5 };

/** @param {string} dataDir */
export default async function measureOffers(dataDir) {
  const config = configSchema.parse({});
  const folder = path.join(dataDir, 'loops');
  const [header = [], ...labels] = fs
    .readFileSync(path.join(folder, 'labels.tsv'), 'utf8')
    .trimEnd()
    .split('\n')
    .map((line) => line.split('\t'));

  /** @type {Map<string | undefined, PastConversation[]>} */
  const byRepository = new Map();
  for (const row of labels) {
    const repository = row[header.indexOf('repository')];
    const history = readHistory(path.join(folder, String(row[header.indexOf('file')])));
    byRepository.set(repository, [
      ...(byRepository.get(repository) ?? []),
      await readConversation(history, config),
    ]);
  }
  const projects = [...byRepository.values()];
  const turns = projects.flat().reduce((sum, { userTurns }) => sum + userTurns, 0);
  console.log(`${labels.length} conversations in ${projects.length} repositories, ${turns} user turns`);

  const rows = ASSUMED_ANSWERS.map((answer) => {
    const offers = projects.flatMap((conversations) => replayOffers(conversations, config, answer));
    const alone = projects.flat().flatMap((conversation) => replayOffers([conversation], config, answer));
    /** @param {string} wanted */
    const of = (wanted) => offers.filter(({ skill }) => skill === wanted).length;
    return {
      answer,
      offers: offers.length,
      scans: of('security'),
      reviews: of('review'),
      perTurn: +(offers.length / turns).toFixed(3),
      limit: MAX_OFFERS_PER_TURN[answer],
      'each in a new project': +(alone.length / turns).toFixed(3),
    };
  });
  console.table(rows);
  const missed = rows.find(({ perTurn, limit }) => perTurn > limit);
  if (missed) throw new Error(`With every offer ${missed.answer}, there are ${missed.perTurn} in a turn.`);
}
