import type { SimpleCommand } from './commands.ts';
import { parseOptions } from './options.ts';
import { resolvePath } from './words.ts';

/** A change to the work tree whose result can be known beforehand. Paths are absolute. */
export type FileStep =
  | { kind: 'write'; path: string; text: string; append: boolean }
  | { kind: 'copy'; source: string; destination: string; append: boolean };

/** A conditional write, or one to an uncertain path, counts as appending: the old text may still be committed. */
export function readFileSteps(command: SimpleCommand): FileStep[] {
  const { program, argv, cwd, stdout, redirects, conditional } = command;
  if (program === 'cp' || program === 'mv') return readCopies(command);
  if (!stdout) return [];

  const targets = redirects.filter((redirect) => redirect.stdout);
  if (program === 'tee') {
    const { options, operands } = parseOptions(argv.slice(1), '-a|--append');
    const append = options.has('--append');
    for (const file of operands) targets.push({ path: resolvePath(cwd, file), append, stdout: true });
  }
  return targets.map(({ path, append }) => ({
    kind: 'write',
    path: path.text,
    text: stdout.text,
    append: append || conditional || !path.known,
  }));
}

function readCopies({ argv, cwd, conditional }: SimpleCommand): FileStep[] {
  const { options, operands } = parseOptions(
    argv.slice(1),
    '-n|--no-clobber -u|--update? -t|--target-directory=',
  );
  const target = options.get('--target-directory')?.at(-1) ?? operands.pop();
  if (!target) return [];
  const destination = resolvePath(cwd, target);
  const append = conditional || !destination.known || options.has('--no-clobber') || options.has('--update');
  return operands.map((source) => ({
    kind: 'copy',
    source: resolvePath(cwd, source).text,
    destination: destination.text,
    append,
  }));
}
