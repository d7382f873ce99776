// How often the user would be asked in real conversations, if they declined every offer or accepted every one.
import { configSchema } from '../../src/base/config/schema.ts';
import { readHistory } from '../../src/hosts/claude/history.ts';
import { readConversation } from '../../src/watch/replay/moments.ts';
import { ASSUMED_ANSWERS, replayOffers } from '../../src/watch/replay/offers.ts';
import { readLabels } from './support/labels.js';

/** @import { PastConversation } from '../../src/watch/replay/moments.ts' */

const MAX_OFFERS_PER_TURN = { declined: 1 / 10, accepted: 1 / 5 };

/** @param {string} dataDir */
export default async function measureOffers(dataDir) {
  const config = configSchema.parse({});
  const labels = readLabels(dataDir);

  /** @type {Map<string, PastConversation[]>} */
  const byRepository = new Map();
  for (const { file, repository } of labels) {
    byRepository.set(repository, [
      ...(byRepository.get(repository) ?? []),
      await readConversation(readHistory(file), config),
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
