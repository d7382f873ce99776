import type * as Bash from 'unbash';
import { forEachChild, parse } from 'unbash';
import { expandValue, joinWords, type Lookup, type Word } from './words.ts';
import { findActions, unwrap } from './wrappers.ts';

/** One thing that a script does, as written: a command, a variable that it sets, or a redirection. */
export interface Part {
  /** Its words, quoted only where they must be. */
  line: string;
  /** False when anything about it is decided at run time. */
  known: boolean;
  /** What it runs in turn, if it is a wrapper such as `sudo` or `sh -c`. */
  inner: Part[];
}

const UNKNOWABLE: Part = { line: '', known: false, inner: [] };
const SEQUENCES = /^(Script|Statement|AndOr|Pipeline|Subshell|BraceGroup|CompoundList|Redirected|Negation)$/;
const HARMLESS_REDIRECTION = /^(>& [12]|(<|&?>>?) \/dev\/null)$/;

/** Splits a script for matching against allow rules. Unlike `parseCommands`, it expands no variable or function. */
export function partsOf(source: string): Part[] {
  try {
    const script = parse(source);
    const parts = partsIn(script);
    return script.errors?.length ? [...parts, UNKNOWABLE] : parts;
  } catch {
    // Nested beyond the engine's limits.
    return [UNKNOWABLE];
  }
}

export function withInnerParts(parts: Part[]): Part[] {
  return parts.flatMap((part) => [part, ...withInnerParts(part.inner)]);
}

function partsIn(node: Bash.SyntaxNode): Part[] {
  const parts: Part[] = [];
  const inspect = (child: Bash.SyntaxNode) => void parts.push(...partsIn(child));
  const lookup: Lookup = {
    variable: () => undefined,
    positional: undefined,
    substitute: (script) => void parts.push(...partsIn(script)),
    inspect,
  };
  const read = (word: Bash.Word) => expandValue(word, lookup);

  if (node.type === 'Command') {
    const argv = [...(node.name ? [node.name] : []), ...node.args].map((word) => {
      if (word.type === 'Word') return read(word);
      inspect(word);
      return { text: word.text, known: false };
    });
    [...node.prefix.filter(({ type }) => type === 'Assignment'), ...node.redirects].forEach(inspect);
    return argv.length > 0 ? [commandPart(argv), ...parts] : parts;
  }
  if (node.type === 'Assignment' && node.value.type === 'Word' && !node.append && !node.index)
    return [assignmentPart([node.name, read(node.value)]), ...parts];
  if (node.type === 'Redirect' && node.target && node.descriptor?.type !== 'FileDescriptorVariable') {
    const part = prefixed(`${node.operator} `, read(node.target));
    return HARMLESS_REDIRECTION.test(part.line) ? [] : [part, ...parts];
  }
  forEachChild(node, inspect);
  return SEQUENCES.test(node.type) ? parts : [UNKNOWABLE, ...parts];
}

function commandPart(argv: Word[]): Part {
  return { line: argv.map(spell).join(' '), known: argv.every(isFixed), inner: innerParts(argv) };
}

function innerParts([name, ...args]: Word[]): Part[] {
  const program = name?.text.replace(/^.*\//s, '') ?? '';
  if (program === 'eval') return partsOf(joinWords(args, ' ').text);
  if (program === 'find') return findActions(args).map(commandPart);
  const wrapped = unwrap(program, args, undefined);
  if (!wrapped) return [];
  return [
    ...wrapped.assignments.map(assignmentPart),
    ...('argv' in wrapped ? [commandPart(wrapped.argv)] : partsOf(wrapped.script.text)),
  ];
}

function assignmentPart([name, value]: [string, Word]): Part {
  return prefixed(`${name}=`, value);
}

function prefixed(prefix: string, word: Word): Part {
  return { line: prefix + spell(word), known: isFixed(word), inner: [] };
}

function isFixed({ known, glob }: Word): boolean {
  return known && !glob;
}

function spell({ text }: Word): string {
  return /^[\p{L}\d_@%+=:,./^~-]+$/u.test(text) ? text : `'${text.replaceAll("'", String.raw`'\''`)}'`;
}
