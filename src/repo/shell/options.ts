import { literal, type Word } from './words.ts';

export interface ParsedOptions {
  /** The values of each option given, under its last spelling in the specification. A flag's value is empty. */
  options: Map<string, Word[]>;
  operands: Word[];
  /** How many of the operands came before `--`, if that was given. */
  separatorAt?: number;
}

interface OptionSpec {
  name: string;
  value: 'none' | 'required' | 'attached';
}

/**
 * Reads arguments as getopt does: bundles, attached values, abbreviations, `--no-` and `--`.
 *
 * `spec` lists options, each with its spellings joined by `|`. A final `=` means that it takes a value, `?` that
 * it takes one only when attached: `-a|--all -m|--message= -S|--gpg-sign?`. Unlisted options count as flags.
 */
export function parseOptions(args: Word[], spec: string, { stopAtOperand = false } = {}): ParsedOptions {
  const specs = readSpec(spec);
  const options = new Map<string, Word[]>();
  const operands: Word[] = [];
  const rest = args.values();

  const record = (option: OptionSpec, word: Word, attached: string | undefined) => {
    const separate = () => (option.value === 'required' ? rest.next().value : undefined);
    const value = attached === undefined ? separate() : { ...word, text: attached };
    options.set(option.name, [...(options.get(option.name) ?? []), value ?? literal('')]);
  };

  for (const word of rest) {
    const { text } = word;
    if (text === '--') return { options, operands: [...operands, ...rest], separatorAt: operands.length };
    if (text.startsWith('--')) {
      const [, name = text, attached] = /^([^=]*)=(.*)$/s.exec(text) ?? [];
      const option = findLong(specs, name);
      if (!option && name.startsWith('--no-')) options.delete(name.replace('no-', ''));
      else record(option ?? { name, value: 'none' }, word, attached);
    } else if (text.startsWith('-') && text !== '-') {
      for (let index = 1; index < text.length; index++) {
        const name = `-${text.charAt(index)}`;
        const option = specs.get(name) ?? { name, value: 'none' };
        if (option.value === 'none') options.set(option.name, [literal('')]);
        else {
          record(option, word, text.slice(index + 1) || undefined);
          break;
        }
      }
    } else if (stopAtOperand) return { options, operands: [word, ...rest] };
    else operands.push(word);
  }
  return { options, operands };
}

function readSpec(spec: string): Map<string, OptionSpec> {
  const specs = new Map<string, OptionSpec>();
  for (const entry of spec.match(/\S+/g) ?? []) {
    const spellings = entry.replace(/[=?]$/, '').split('|');
    const value = entry.endsWith('=') ? 'required' : entry.endsWith('?') ? 'attached' : 'none';
    for (const spelling of spellings) specs.set(spelling, { name: spellings.at(-1) ?? spelling, value });
  }
  return specs;
}

function findLong(specs: Map<string, OptionSpec>, name: string): OptionSpec | undefined {
  const [only, ...others] = [...specs.keys()].filter((spelling) => spelling.startsWith(name));
  return specs.get(only && others.length === 0 ? only : name);
}
