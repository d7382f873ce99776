import { Argument, type Command } from 'commander';
import { printVerbatim } from '../terminal/output.ts';

interface Entry {
  name: string;
  summary: string;
  /** Its options, subcommands and fixed choices. */
  words: string[];
}

const SCRIPTS = { bash: forBash, zsh: forZsh, fish: forFish };

export function define(command: Command): void {
  command
    .addArgument(new Argument('<shell>').choices(Object.keys(SCRIPTS)))
    .action((shell: keyof typeof SCRIPTS) => {
      const commands = command.parent?.commands ?? [];
      printVerbatim(
        SCRIPTS[shell](
          commands.map((each) => ({
            name: each.name(),
            summary: each.description(),
            words: [...new Set(wordsOf(each))],
          })),
        ),
      );
    });
}

function wordsOf(command: Command): string[] {
  return [
    ...command.commands.flatMap((child) => [child.name(), ...wordsOf(child)]),
    ...command.registeredArguments.flatMap(({ argChoices }) => argChoices ?? []),
    ...command.options.flatMap(({ long, hidden }) => (long && !hidden ? long : [])),
    '--help',
  ];
}

function forBash(entries: Entry[]): string {
  return [
    '_sidecar() {',
    `  local words='${entries.map(({ name }) => name).join(' ')}'`,
    '  [ "$COMP_CWORD" -eq 1 ] || case ${COMP_WORDS[1]} in',
    ...entries.map(({ name, words }) => `    ${name}) words='${words.join(' ')}' ;;`),
    '    *) words= ;;',
    '  esac',
    '  COMPREPLY=($(compgen -W "$words" -- "${COMP_WORDS[COMP_CWORD]}"))',
    '}',
    'complete -o default -F _sidecar sidecar',
  ].join('\n');
}

function forZsh(entries: Entry[]): string {
  return `autoload -Uz compinit bashcompinit\n(( $+functions[compdef] )) || compinit\nbashcompinit\n${forBash(entries)}`;
}

function forFish(entries: Entry[]): string {
  return entries
    .flatMap(({ name, summary, words }) => [
      `complete -c sidecar -f -n __fish_use_subcommand -a ${name} -d ${JSON.stringify(summary)}`,
      `complete -c sidecar -n '__fish_seen_subcommand_from ${name}' -a '${words.join(' ')}'`,
    ])
    .join('\n');
}
