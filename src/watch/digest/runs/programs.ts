import type { SimpleCommand } from '../../../repo/shell/commands.ts';
import { readGitCall } from '../../../repo/shell/git-call.ts';

/**
 * A `look` reads or searches and is not worth recording. A `chore` changes something, but says nothing on whether
 * the code works. All else is a `check`, so that a runner or script that we have never heard of counts too.
 */
export type Role = 'look' | 'chore' | 'check';

const setOf = (words: string) => new Set(words.trim().split(/\s+/));

export const SEARCHES = setOf('ack ag egrep fgrep grep rg');
export const FILTERS = new Set([...SEARCHES, ...setOf('awk cut head jq sed tail uniq wc')]);
export const COMPARISONS = setOf('[ cmp diff test');

/** Programs whose first operand says what they do. */
export const TASK_RUNNERS = setOf(`
  bazel bun bundle cabal cargo composer dart deno docker docker-compose dotnet flutter go gradle gradlew just make
  mise mix mvn mvnw npm nx pip pip3 pnpm poetry rails rake sbt stack swift task terraform turbo uv yarn zig`);

const LOOKS = new Set([
  ...FILTERS,
  ...COMPARISONS,
  ...setOf(`
    : . base64 basename bat cat cd column comm command date df dirname du echo env exit export false fd file find
    hexdump id less ls lsof md5sum more netstat nl od paste pgrep popd printenv printf ps pushd pwd read readlink
    realpath seq set sha256sum shasum sleep sort source ss stat strings tac tee tr tree true type uname unset wait
    whereis which whoami xargs xxd yq`),
]);

const CHORES = setOf(`
  apk apt apt-get brew chmod chown conda cp gem gh git glab gofmt goimports gzip kill killall ln mkdir mktemp mv nvm
  open pkill rm rmdir rsync scp sidecar tar touch trap unzip wget zip`);

const GIT_LOOKS = setOf(`
  blame branch cat-file check-ignore describe diff grep log ls-files ls-remote ls-tree merge-base reflog remote
  rev-list rev-parse shortlog show show-ref status`);
const RUNNER_LOOKS = setOf(
  'doc env freeze help images info list logs ls outdated ps search show tree version view why',
);
const RUNNER_CHORES = setOf(`
  add ci clean down fmt format get i init install mod publish pull push remove rm stop sync uninstall update upgrade`);
/** For these, `install` and `ci` build and test the project. */
const BUILDS_ON_INSTALL = setOf('just make mise mvn mvnw task');
const SYSTEM_FOLDER = /^\/(?:usr|s?bin|opt|nix|snap|run|home\/linuxbrew|c\/Program Files)\//;
const INSTALLED_TOOL = /(?:^|\/)(?:\.[\w-]+|venv|go)\/(?:.+\/)?bin\/|node_modules\//;
const ASKS_FOR_HELP = setOf('--help --version');

export function roleOf(command: SimpleCommand): Role {
  const { program, argv } = command;
  const args = argv.slice(1).map(({ text }) => text);
  if (isProjectScript(command) && !TASK_RUNNERS.has(program)) return 'check';
  if (!program || LOOKS.has(program) || args.some((arg) => ASKS_FOR_HELP.has(arg))) return 'look';
  if (GIT_LOOKS.has(readGitCall(command)?.subcommand ?? '')) return 'look';
  if (CHORES.has(program) || args.includes('--write')) return 'chore';
  if (!TASK_RUNNERS.has(program)) return 'check';

  const tasks = args.filter((arg) => !arg.startsWith('-') && arg !== 'run');
  const [task = ''] = tasks;
  if (RUNNER_LOOKS.has(task)) return 'look';
  const builds =
    BUILDS_ON_INSTALL.has(program) && tasks.some((name) => /^(install|ci|test|verify)$/.test(name));
  return RUNNER_CHORES.has(task) && !builds && !args.includes('--check') ? 'chore' : 'check';
}

/** A script of the project may share its name with a system program, as `bin/test` does. */
function isProjectScript({ argv, cwd }: SimpleCommand): boolean {
  const path = argv[0]?.text ?? '';
  if (!path.includes('/') || INSTALLED_TOOL.test(path)) return false;
  return (
    !path.startsWith('/') ||
    !SYSTEM_FOLDER.test(path) ||
    (cwd.text !== '/' && path.startsWith(`${cwd.text}/`))
  );
}
