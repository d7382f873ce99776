import { parseCommands } from './commands.ts';

const PROGRAMS = /^(git|gh|glab|hub|tea|gt|jj)$/;
const OPTION = /^(-[a-z]*m|-[btd]|--(message|body|title|description|notes))$/;
const OPTION_WITH_VALUE = /^(?:-m|--(?:message|body|title|description|notes)=)(.+)/s;

/** The text that a script gives to commits, tags and pull requests, as an option or on stdin. */
export function readMessages(script: string, cwd: string): string[] {
  return parseCommands(script, cwd)
    .filter(({ program }) => PROGRAMS.test(program))
    .flatMap(({ argv, stdin }) => {
      const words = argv.map(({ text }) => text);
      const values = words.flatMap((word, index) =>
        OPTION.test(words[index - 1] ?? '') ? word : (OPTION_WITH_VALUE.exec(word)?.[1] ?? []),
      );
      const readsMessage = words.some((word) => /^(-[a-z]*F|--(body-)?file)/.test(word));
      return readsMessage && stdin ? [...values, stdin.text] : values;
    });
}
