import fs from 'node:fs';
import path from 'node:path';

/**
 * The runs of `loops/`, as its `labels.tsv` describes them. `line` is where a loop has become evident.
 * @param {string} dataDir
 */
export function readLabels(dataDir) {
  const folder = path.join(dataDir, 'loops');
  const [header = [], ...rows] = fs
    .readFileSync(path.join(folder, 'labels.tsv'), 'utf8')
    .trimEnd()
    .split('\n')
    .map((line) => line.split('\t'));
  return rows.map((row) => {
    /** @param {string} name */
    const cell = (name) => row[header.indexOf(name)] ?? '';
    return {
      file: path.join(folder, cell('file')),
      isLoop: cell('label') === 'loop',
      kind: cell('kind'),
      line: Number(cell('line')),
      repository: cell('repository'),
    };
  });
}
