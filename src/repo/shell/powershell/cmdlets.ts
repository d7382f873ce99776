import { type Argument, asPath, render } from './arguments.ts';
import { bindParameters, type Parameters } from './parameters.ts';

interface Cmdlet {
  /** Its name and aliases, in lower case. */
  names: string;
  /** As for `bindParameters`. */
  spec: string;
  toWords: (given: Parameters, isPiped: boolean) => string[];
}

const values = (given: Parameters, name: string): string[] => (given.get(name) ?? []).map(render);
const paths = (given: Parameters, name = 'path'): string[] => (given.get(name) ?? []).map(asPath).map(render);
const flag = (given: Parameters, name: string, bash: string): string[] => (given.has(name) ? [bash] : []);

const CMDLETS: Cmdlet[] = [
  { names: 'set-location sl cd chdir', spec: 'path:', toWords: (given) => ['cd', ...paths(given)] },
  { names: 'push-location pushd', spec: 'path:', toWords: (given) => ['pushd', ...paths(given)] },
  { names: 'pop-location popd', spec: '', toWords: () => ['popd'] },
  { names: 'get-location gl pwd', spec: '', toWords: () => ['pwd'] },
  { names: 'out-null', spec: '', toWords: () => ['cat', '> /dev/null'] },
  {
    names: 'join-path',
    spec: 'path: childpath:',
    toWords: (given) => ['echo', [...paths(given), ...paths(given, 'childpath')].join('/')],
  },
  {
    names: 'write-output write echo write-host',
    spec: 'inputobject: object= foregroundcolor= backgroundcolor= nonewline',
    toWords: (given) => [
      'echo',
      ...flag(given, 'nonewline', '-n'),
      ...values(given, 'inputobject'),
      ...values(given, 'object'),
    ],
  },
  { names: 'set-content', spec: 'path: value: nonewline', toWords: (given) => write(given, '>') },
  { names: 'add-content ac', spec: 'path: value: nonewline', toWords: (given) => write(given, '>>') },
  {
    names: 'out-file',
    spec: 'path: encoding: inputobject= append nonewline noclobber width=',
    toWords: (given) => write(given, given.has('append') ? '>>' : '>'),
  },
  {
    names: 'tee-object',
    spec: 'path: append',
    toWords: (given) => ['tee', ...flag(given, 'append', '-a'), ...paths(given)],
  },
  { names: 'new-item ni', spec: 'path: name= itemtype= type= value=', toWords: newItem },
  {
    names: 'get-content gc cat type',
    spec: 'path: raw totalcount= head= first= tail= last=',
    toWords: (given) => [...(lineRange(given) ?? ['cat']), ...paths(given)],
  },
  {
    names: 'select-object select',
    spec: 'property: first= last=',
    toWords: (given) => lineRange(given) ?? [],
  },
  {
    names: 'select-string sls',
    spec: 'pattern: path: simplematch casesensitive notmatch quiet list allmatches context=',
    toWords: (given) => {
      const patterns = values(given, 'pattern');
      return [
        'grep',
        ...flag(given, 'simplematch', '-F'),
        ...flag(given, 'notmatch', '-v'),
        ...(patterns.length > 1 ? patterns.map((pattern) => `-e ${pattern}`) : patterns),
        ...paths(given),
      ];
    },
  },
  {
    names: 'copy-item cpi copy cp',
    spec: 'path: destination: recurse',
    toWords: (given) => ['cp', ...flag(given, 'recurse', '-r'), ...sourcesAndDestination(given)],
  },
  {
    names: 'move-item mi move mv',
    spec: 'path: destination:',
    toWords: (given) => ['mv', ...sourcesAndDestination(given)],
  },
  {
    names: 'get-childitem gci dir ls',
    spec: 'path: filter: recurse file directory name hidden include= exclude= depth=',
    toWords: (given) => ['ls', ...flag(given, 'recurse', '-R'), ...paths(given)],
  },
];

const BY_NAME = new Map(CMDLETS.flatMap((cmdlet) => cmdlet.names.split(' ').map((name) => [name, cmdlet])));

/** The Bash command that does what a cmdlet does. Undefined for other commands, and for unknown parameters. */
export function translateCmdlet(name: string, args: Argument[], isPiped: boolean): string | undefined {
  const cmdlet = BY_NAME.get(name);
  const given = cmdlet && bindParameters(args, cmdlet.spec);
  if (!given || given.has('whatif')) return undefined;
  return cmdlet.toWords(given, isPiped).join(' ') || undefined;
}

function write(given: Parameters, operator: string): string[] {
  const lines = [...values(given, 'value'), ...values(given, 'inputobject')];
  const source = lines.length > 0 ? ['printf', given.has('nonewline') ? '%s' : "'%s\\n'", ...lines] : ['cat'];
  const files = paths(given);
  if (files.length === 1) return [...source, operator, ...files];
  return [...source, '| tee', ...(operator === '>>' ? ['-a'] : []), ...files];
}

function newItem(given: Parameters, isPiped: boolean): string[] {
  const targets = given.has('name') ? [[...paths(given), ...paths(given, 'name')].join('/')] : paths(given);
  const [type = 'file'] = [...values(given, 'itemtype'), ...values(given, 'type')];
  if (/^d/i.test(type)) return ['mkdir', '-p', ...targets];
  if (!/^f/i.test(type) || !targets[0]) return [];
  if (given.has('value')) return ['printf', '%s', ...values(given, 'value'), '>', targets[0]];
  return isPiped ? ['cat', '>', targets[0]] : ['touch', ...targets];
}

function lineRange(given: Parameters): string[] | undefined {
  const [first] = ['first', 'head', 'totalcount'].flatMap((name) => values(given, name));
  const [last] = ['last', 'tail'].flatMap((name) => values(given, name));
  if (first) return ['head', '-n', first];
  return last ? ['tail', '-n', last] : undefined;
}

function sourcesAndDestination(given: Parameters): string[] {
  return [...paths(given), ...(given.has('destination') ? paths(given, 'destination') : ['.'])];
}
