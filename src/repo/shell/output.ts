import { joinWords, literal, type Word } from './words.ts';

const ESCAPES: Partial<Record<string, string>> = { n: '\n', r: '\r', t: '\t', '\\': '\\' };

/** What a command prints, where its own words and its input say so. */
export function literalOutput(
  program: string,
  args: Word[],
  { cwd, stdin }: { cwd: Word; stdin?: Word },
): Word | undefined {
  switch (program) {
    case 'cat':
      return args.every(({ text }) => text === '-') ? stdin : undefined;
    case 'tee':
      return stdin;
    case 'echo':
      return echo(args);
    case 'printf':
      return printf(args[0]?.text === '--' ? args.slice(1) : args);
    case 'pwd':
      return joinWords([cwd, literal('\n')]);
    // The program's name is used in place of its path: either runs the same program.
    case 'which':
    case 'command':
      return args.at(-1);
    default:
      return undefined;
  }
}

function echo(args: Word[]): Word {
  const start = args.findIndex(({ text }) => !/^-[neE]+$/.test(text));
  const flags = args.slice(0, start < 0 ? undefined : start);
  const has = (letter: string) => flags.some((flag) => flag.text.includes(letter));
  const { text, known, glob } = joinWords(args.slice(flags.length), ' ');
  return { text: (has('e') ? unescape(text) : text) + (has('n') ? '' : '\n'), known: known && !glob };
}

function printf([format, ...values]: Word[]): Word | undefined {
  if (!format || format.text.startsWith('-v')) return undefined;
  let text = '';
  let used = 0;
  // The format is used again while values remain.
  do {
    text += unescape(format.text).replace(/%[-+ #\d.]*([a-z%])/gi, (_, type) => {
      const value = type === '%' ? '%' : (values[used++]?.text ?? '');
      return type === 'b' ? unescape(value) : value;
    });
  } while (used > 0 && used < values.length);
  return { text, known: joinWords([format, ...values]).known };
}

function unescape(text: string): string {
  return text.replace(/\\(.)/g, (escape, letter: string) => ESCAPES[letter] ?? escape);
}
