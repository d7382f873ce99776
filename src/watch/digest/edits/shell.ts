import { headAndTail, plain } from '../../../base/text/plain.ts';
import type { SimpleCommand } from '../../../repo/shell/commands.ts';
import { readFileSteps } from '../../../repo/shell/file-steps.ts';
import { readGitCall } from '../../../repo/shell/git-call.ts';
import { parseOptions } from '../../../repo/shell/options.ts';
import { resolvePath, type Word } from '../../../repo/shell/words.ts';
import { inlineCode } from '../runs/interpreters.ts';
import { type Change, describeReplacements, MAX_EXCERPT_LENGTH } from './replacements.ts';

type ShellEdit = Change & { file?: string; restores?: boolean };

/** Stream editors, with their options as for `parseOptions`. */
const IN_PLACE_EDITORS = new Map([
  ['sed', '-i|-I|--in-place? -e|--expression= -f|--file='],
  ['gsed', '-i|--in-place? -e|--expression= -f|--file='],
  ['perl', '-i|--in-place? -e|-E|--expression= -I= -M= -m='],
  ['ruby', '-i|--in-place? -e|--expression= -I= -r='],
]);

/** Their redirected output is authored text. That of other programs is a log or a build product. */
const TEXT_WRITERS = new Set(['awk', 'cat', 'echo', 'jq', 'printf', 'sed']);
const PATCHERS = new Set(['apply_patch', 'ed', 'patch']);
const DRY_RUN = /^--(check|dry-run|stat)$/;
const LOG_FILE = /\.(log|out|pid)$/;
const WRITES_FILE =
  /\.write_text\(|\bwriteFile(Sync)?\(|\bFile\.write\(|\bopen\([^\n]{1,200}?["'][wa]\+?["']/;
const FILE_NAME = /^\.$|[A-Za-z_]\.[a-z]{1,4}$/;
const SUBSTITUTION = /^\d*s([/|#])(.*)\1g?$/;

/** The edits that one command makes. Formatters are left out: running one is no attempt at a fix. */
export function readShellEdits(command: SimpleCommand): ShellEdit[] {
  const edits = [literalWrites, inPlaceEdits, redirectedText, patches, restores, scriptedWrites]
    .map((read) => read(command))
    .find((found) => found.length > 0);
  return edits?.filter(({ file }) => !LOG_FILE.test(file ?? '')) ?? [];
}

function literalWrites(command: SimpleCommand): ShellEdit[] {
  return readFileSteps(command).map((step) => {
    if (step.kind === 'copy') return { file: step.destination, ...estimate(command) };
    const before = step.append ? '' : undefined;
    return { file: step.path, ...describeReplacements([{ before, after: step.text }]) };
  });
}

function inPlaceEdits(command: SimpleCommand): ShellEdit[] {
  const spec = IN_PLACE_EDITORS.get(command.program);
  if (!spec) return [];
  const { options, operands } = parseOptions(command.argv.slice(1), spec);
  if (!options.has('--in-place')) return [];

  // The empty word is the backup suffix of BSD's `sed -i ''`.
  const words = operands.filter(({ text }) => text !== '');
  const scripts = options.get('--expression') ?? options.get('--file') ?? words.splice(0, 1);
  const { swaps } = describeReplacements(scripts.flatMap(({ text }) => substitutionOf(text)));
  return words.map((word) => ({ file: fileOf(word, command), ...estimate(command), swaps }));
}

function substitutionOf(script: string): { before: string; after: string }[] {
  const [, delimiter = '/', body = ''] = SUBSTITUTION.exec(script) ?? [];
  // A pattern escapes what its replacement does not, and the two must compare equal when a later edit swaps them.
  const [before, after, ...rest] = body.replaceAll('\\', '').split(delimiter);
  if (!before || !after || rest.length > 0) return [];
  // One that only adds or removes text, such as debug output, is no swap.
  return after.includes(before) || before.includes(after) ? [] : [{ before, after }];
}

function redirectedText(command: SimpleCommand): ShellEdit[] {
  if (!TEXT_WRITERS.has(command.program)) return [];
  return command.redirects
    .filter(({ stdout }) => stdout)
    .map(({ path }) => ({ file: fileOf(path, command), ...estimate(command) }));
}

function patches(command: SimpleCommand): ShellEdit[] {
  const isPatcher = PATCHERS.has(command.program) || readGitCall(command)?.subcommand === 'apply';
  if (!isPatcher || command.argv.some(({ text }) => DRY_RUN.test(text))) return [];
  const lines = command.stdin?.text.match(/^[+-](?![+-]{2} )/gm)?.length;
  return [estimate(command, lines)];
}

/** Without `--`, a name given to `git checkout` may be a branch, unless it ends as a file's does. */
function restores(command: SimpleCommand): ShellEdit[] {
  const git = readGitCall(command);
  if (!git) return [];
  const { options, operands, separatorAt } = parseOptions(git.args, '-S|--staged -s|--source=');
  const isRestore = git.subcommand === 'restore' && !options.has('--staged');
  const isCheckout =
    git.subcommand === 'checkout' &&
    (separatorAt !== undefined || (options.size === 0 && operands.every(({ text }) => FILE_NAME.test(text))));
  if (!isRestore && !isCheckout) return [];
  return operands
    .slice(separatorAt)
    .map((word) => ({ file: fileOf(word, command), ...estimate(command), restores: true }));
}

function scriptedWrites(command: SimpleCommand): ShellEdit[] {
  const code = inlineCode(command);
  return code && WRITES_FILE.test(code) ? [estimate(command, code.trim().split('\n').length)] : [];
}

/** For an edit whose result cannot be known: the command's text serves as the excerpt. */
function estimate({ argv, stdin }: SimpleCommand, lines = 2): Change {
  const text = `$ ${argv.map((word) => word.text).join(' ')}\n${stdin?.text ?? ''}`.trimEnd();
  return { lines, swaps: [], excerpt: plain(headAndTail(text, MAX_EXCERPT_LENGTH)) };
}

function fileOf(word: Word, { cwd }: SimpleCommand): string | undefined {
  const path = resolvePath(cwd, word);
  return path.known && !word.glob ? path.text : undefined;
}
