// How well the gate recognises commits, pushes and pull requests among commands that coding agents ran.
import fs from 'node:fs';
import path from 'node:path';
import { oneLine } from '../../src/base/text/plain.ts';
import { opaqueStepsBefore } from '../../src/repo/git/possible.ts';
import { findPublications } from '../../src/repo/shell/publications.ts';

const REQUIRED = 0.995;

/** @param {string} dataDir */
export default function measure(dataDir) {
  const lines = fs.readFileSync(path.join(dataDir, 'commands.jsonl'), 'utf8').trim().split('\n');
  const totals = { labelled: 0, found: 0, agreed: 0, pushing: 0, heldOnce: 0 };
  for (const [index, line] of lines.entries()) {
    /** @type {{ command: string, publishes: string[] }} */
    const { command, publishes } = JSON.parse(line);
    const labelled = new Set(publishes);
    const publications = findPublications(command, '/project');
    const found = new Set(publications.map(({ operation }) => operation));
    if (found.has('push') || found.has('pr')) totals.pushing++;
    if (publications.flatMap(opaqueStepsBefore).some(({ changes }) => changes !== 'unknown'))
      totals.heldOnce++;
    const agreed = [...found].filter((operation) => labelled.has(operation)).length;
    totals.labelled += labelled.size;
    totals.found += found.size;
    totals.agreed += agreed;
    if (agreed < Math.max(labelled.size, found.size)) {
      console.log(
        `line ${index + 1}: labelled [${[...labelled]}], found [${[...found]}]: ${oneLine(command, 200)}`,
      );
    }
  }

  const recall = totals.agreed / totals.labelled;
  const precision = totals.agreed / totals.found;
  console.log(`${lines.length} commands, ${totals.labelled} labelled operations`);
  console.log(`recall ${percent(recall)}, precision ${percent(precision)}`);
  console.log(`${totals.heldOnce} of ${totals.pushing} pushing commands are held once for an earlier step`);
  if (!(recall >= REQUIRED && precision >= REQUIRED))
    throw new Error(`Both must reach ${percent(REQUIRED)}.`);
}

/** @param {number} share */
function percent(share) {
  return `${(share * 100).toFixed(2)}%`;
}
