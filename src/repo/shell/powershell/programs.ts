import { type Argument, asPath, isLiteral, itemsOf, render, textOf, withPathSlashes } from './arguments.ts';
import { bindParameters } from './parameters.ts';

/** Windows ignores letter case and the extension, while the gate and guards look for these exact names. */
const KNOWN_PROGRAM = /^(git|gh|npm|npx|pnpm|yarn|node|bash|cmd|pwsh|powershell|sidecar)(?:\.exe|\.cmd)?$/;
const BASH_KEYWORD =
  /^(?:if|then|elif|else|fi|case|esac|for|select|while|until|do|done|in|function|coproc)$|=/;
const TEXT_OPTION = /^(?:-[a-z]*m|-e|--(?:message|title|body|grep))$/;
const PATH_OPTION = /^(?:-C|-F|--file|--body-file)$/;

/** A command that has no Bash counterpart keeps its words, apart from the slashes in paths. */
export function translateProgram(name: Argument, args: Argument[]): string {
  const known = KNOWN_PROGRAM.exec(baseName(name))?.[1];
  const written = render(asPath(name));
  const takesPaths =
    known === 'git' &&
    args.some((word) => /^(?:add|rm|mv)$/.test(textOf(word))) &&
    !args.some((word) => textOf(word) === 'commit');
  const words = args.flatMap((argument, index) => {
    const previous = textOf(args[index - 1]);
    if (TEXT_OPTION.test(previous)) return [argument];
    const isList =
      argument.some(({ kind, text }) => kind === 'comma' && text !== ',') || argument[0]?.kind === 'quoted';
    return (isList ? itemsOf(argument) : [argument]).map(
      takesPaths || PATH_OPTION.test(previous) ? asPath : withPathSlashes,
    );
  });
  const program = known ?? (/^[\w=+]/.test(written) && BASH_KEYWORD.test(written) ? `''${written}` : written);
  return [program, ...words.map(render)].join(' ');
}

/** The script that `Invoke-Expression` or `Start-Process` runs, as far as it is written out. Undefined for other commands. */
export function indirectScript(name: string, args: Argument[]): string | undefined {
  const source = (words: Argument[] = []) =>
    words.map((word) => textOf(word.filter((piece) => isLiteral([piece])))).join(' ');
  if (/^(?:invoke-expression|iex)$/.test(name))
    return source(bindParameters(args, 'command:')?.get('command'));
  if (!/^(?:start-process|start|saps)$/.test(name)) return undefined;
  const given = bindParameters(
    args,
    'path: argumentlist: wait nonewwindow workingdirectory= windowstyle= verb= redirectstandardoutput= redirectstandarderror=',
  );
  const program = source(given?.get('path')).replaceAll("'", "''");
  return program && `& '${program}' ${source(given?.get('argumentlist'))}`;
}

/** Where the script starts in the arguments of `pwsh`: after `-Command` or an abbreviation of it. 0 when there is none. */
export function scriptStart(args: string[]): number {
  return args.findIndex((text) => text.length > 1 && '-command'.startsWith(text.toLowerCase())) + 1;
}

export function baseName(name: Argument): string {
  return textOf(name)
    .replace(/^.*[/\\]/s, '')
    .toLowerCase();
}
