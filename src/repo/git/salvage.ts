import { GitError } from './run.ts';

/**
 * Runs `work` on all items at once. If git refuses, halves them until the items at fault stand alone, and gives those
 * to `onFault`. Results keep the order of the items, and no two runs overlap.
 */
export async function salvage<Item, Result>(
  items: Item[],
  work: (items: Item[]) => Promise<Result[]>,
  onFault: (item: Item) => Result[] | Promise<Result[]> = () => [],
): Promise<Result[]> {
  const [first] = items;
  if (first === undefined) return [];
  return work(items).catch(
    onGitError(async () => {
      if (items.length === 1) return onFault(first);
      const middle = items.length >> 1;
      const head = await salvage(items.slice(0, middle), work, onFault);
      return head.concat(await salvage(items.slice(middle), work, onFault));
    }),
  );
}

/** A handler for `catch` that lets every other error pass. */
export function onGitError<T>(recover: () => T): (error: unknown) => T {
  return (error) => {
    if (error instanceof GitError) return recover();
    throw error;
  };
}
