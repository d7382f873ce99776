// How the paths of real BMAD-METHOD projects are classified. They carry no labels, so this is for reading.
import fs from 'node:fs';
import path from 'node:path';
import { DEFAULT_OUTPUT_DIRS, KIND_LABELS, placeFile } from '../../src/review/bmad/kinds.ts';

/** @param {string} dataDir */
export default function measure(dataDir) {
  const rows = fs.readFileSync(path.join(dataDir, 'bmad-paths.tsv'), 'utf8').trim().split('\n');
  let checkpoints = 0;
  for (const [file = ''] of rows.map((row) => row.split('\t'))) {
    const placement = placeFile(file, DEFAULT_OUTPUT_DIRS);
    const label = placement ? KIND_LABELS[placement.kind] : '-';
    const shard =
      placement && placement.document !== file ? ` (in ${path.basename(placement.document)}/)` : '';
    console.log(`${label.padEnd(16)}${file}${shard}`);
    if (placement) checkpoints++;
  }
  console.log(`${rows.length} paths, ${checkpoints} of them in a checkpoint`);
}
