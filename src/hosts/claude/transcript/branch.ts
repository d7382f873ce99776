import type { RowNode, RowTree } from './tree.ts';

/**
 * The rows from the newest message back to the start or the last compaction.
 * A rewind starts a new branch from an older row, so following parents leaves out what was abandoned.
 */
export function* activeBranch(tree: RowTree): Generator<RowNode, void> {
  const seen = new Set<RowNode>();
  // A file with nothing but sidechain rows is a subagent's own.
  const leaf =
    tree.newest((node) => node.hasContent && !node.isSidechain) ?? tree.newest((node) => node.hasContent);

  for (const node of lineage(tree, leaf)) {
    // A reply with parallel calls spans several rows, and the branch may continue from any one.
    // Include the later rows too.
    const rest: RowNode[] = [];
    for (let row: RowNode | undefined = node; row && !seen.has(row); row = row.nextInReply) {
      seen.add(row);
      rest.push(row);
    }
    yield* rest.reverse();
  }
}

function* lineage(tree: RowTree, leaf: RowNode | undefined): Generator<RowNode, void> {
  for (const node of ancestors(tree, leaf)) {
    yield node;
    if (!node.preserved) continue;
    for (const kept of ancestors(tree, tree.get(node.preserved.tailUuid))) {
      yield kept;
      if (kept.uuid === node.preserved.headUuid) break;
    }
  }
}

function* ancestors(tree: RowTree, start: RowNode | undefined): Generator<RowNode, void> {
  const visited = new Set<RowNode>();
  for (let node = start; node; node = parentOf(node, tree, visited)) {
    visited.add(node);
    yield node;
  }
}

/** Where a damaged line or a cycle breaks the chain, the row written just before is the best guess. */
function parentOf(node: RowNode, tree: RowTree, visited: Set<RowNode>): RowNode | undefined {
  if (!node.parentUuid) return undefined;
  const parent = tree.get(node.parentUuid);
  if (parent && !visited.has(parent)) return parent;
  return tree.newest((older) => older.isSidechain === node.isSidechain && !visited.has(older), node);
}
