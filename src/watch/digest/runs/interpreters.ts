import type { SimpleCommand } from '../../../repo/shell/commands.ts';

const INTERPRETER = /^(python[\d.]*|py|node|tsx|ts-node|ruby|perl|php|lua|Rscript|julia|java|(ba|z|da)?sh)$/;
const CODE_OPTIONS = new Set(['-c', '-e', '--eval']);

/** Whether the program only runs a script, so that the script is what tells one command from another. */
export function isInterpreter(program: string): boolean {
  return INTERPRETER.test(program);
}

/** The code of `python -c CODE` or `node <<EOF`. */
export function inlineCode({ program, argv, stdin }: SimpleCommand): string | undefined {
  if (!isInterpreter(program)) return undefined;
  const args = argv.slice(1).map(({ text }) => text);
  const option = args.findIndex((arg) => CODE_OPTIONS.has(arg));
  const script = args.findIndex((arg) => !arg.startsWith('-'));
  if (option >= 0 && (script < 0 || option < script)) return args[option + 1];
  return script < 0 || args[0] === '-' ? stdin?.text : undefined;
}
