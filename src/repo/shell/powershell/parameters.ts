import { type Argument, itemsOf, textOf } from './arguments.ts';

/** The values of each parameter given, by its lower-case name. A switch has none. */
export type Parameters = Map<string, Argument[]>;

const COMMON = 'erroraction= ea= warningaction= encoding= force verbose passthru confirm whatif';
const SYNONYMS: Partial<Record<string, string>> = {
  literalpath: 'path',
  filepath: 'path',
  args: 'argumentlist',
};

/**
 * Binds arguments as a cmdlet does. In `spec`, `name:` takes a value by name or by position, `name=` only by name,
 * and a plain name is a switch. Undefined when a parameter is not in `spec`.
 */
export function bindParameters(args: Argument[], spec: string): Parameters | undefined {
  const declared = `${spec} ${COMMON} literalpath= filepath= args=`.split(' ');
  const bound: Parameters = new Map();
  const operands: Argument[] = [];
  for (let index = 0; index < args.length; index++) {
    const argument = args[index] ?? [];
    const [first, ...rest] = argument;
    const match = first?.kind === 'bare' ? /^-([a-z]+)(?::(.*))?$/i.exec(first.text) : null;
    if (!match) {
      operands.push(argument);
      continue;
    }
    const [, abbreviation = '', attached] = match;
    const entry = declared.find((name) => name.startsWith(abbreviation.toLowerCase()));
    if (!entry) return undefined;
    const name = entry.replace(/[:=]$/, '');
    const inline: Argument | undefined =
      attached === undefined ? undefined : [{ kind: 'bare', text: attached }, ...rest];
    if (name !== entry) bound.set(SYNONYMS[name] ?? name, itemsOf(inline ?? args[++index] ?? []));
    else if (textOf(inline) !== '${false}') bound.set(name, []);
  }

  const open = declared
    .filter((entry) => entry.endsWith(':'))
    .map((entry) => entry.slice(0, -1))
    .filter((name) => !bound.has(name));
  for (const [index, name] of open.entries()) {
    const values = operands.slice(index, index === open.length - 1 ? undefined : index + 1);
    if (values.length > 0) bound.set(name, values.flatMap(itemsOf));
  }
  return bound;
}
