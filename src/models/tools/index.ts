import type { ToolSet } from 'ai';
import type { Version } from './define.ts';
import { gitBlame } from './git-blame.ts';
import { gitDiff } from './git-diff.ts';
import { gitLog } from './git-log.ts';
import { grep } from './grep.ts';
import { listFiles } from './list-files.ts';
import { readFile } from './read-file.ts';

const TOOLS = {
  read_file: readFile,
  grep,
  list_files: listFiles,
  git_diff: gitDiff,
  git_log: gitLog,
  git_blame: gitBlame,
};

/** What a reviewing model may do: look at the project in `root`, except for its secrets. `names` narrows that. */
export function readOnlyTools(root: string, names = Object.keys(TOOLS), version?: Version): ToolSet {
  return Object.fromEntries(
    Object.entries(TOOLS).flatMap(([name, create]) =>
      names.includes(name) ? [[name, create(root, version)]] : [],
    ),
  );
}
