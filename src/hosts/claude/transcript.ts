import fs from 'node:fs';
import type { Entry } from '../../models/context/conversation.ts';
import { activeBranch } from './transcript/branch.ts';
import { entriesOf } from './transcript/entries.ts';
import { RowTree } from './transcript/tree.ts';

/**
 * The conversation as the agent now sees it, newest first, with each tool result next to its call.
 * The file is read from its end, and only as far as the caller iterates.
 */
export function* readTranscript(file: string): Generator<Entry, void> {
  const fd = fs.openSync(file, 'r');
  try {
    const tree = new RowTree(fd);
    let summary: Entry | undefined;
    for (const node of activeBranch(tree)) {
      for (const entry of tree.read(node).flatMap(entriesOf).reverse()) {
        if (entry.type === 'tool-call') yield* resultOf(entry.id, tree);
        // The messages that a compaction keeps were written before its summary, but follow it.
        if (entry.type === 'summary') summary ??= entry;
        else if (entry.type !== 'tool-result') yield entry;
      }
    }
    if (summary) yield summary;
  } finally {
    fs.closeSync(fd);
  }
}

/** Finds a call's result by id, because the results of parallel calls are siblings and only one is on the branch. */
function resultOf(callId: string, tree: RowTree): Entry[] {
  const node = tree.answerTo(callId);
  const entries = node ? tree.read(node).flatMap(entriesOf) : [];
  return entries.filter((entry) => entry.type === 'tool-result' && entry.callId === callId);
}
