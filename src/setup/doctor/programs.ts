import { execa } from 'execa';
import { type Check, failure, ok, type Remedy, warning } from '../../hosts/kit/check.ts';
import { type Launch, launchVariables, SHELL } from '../../hosts/kit/launch.ts';
import { TIMEOUT_MS } from './scratch.ts';

const FIND_NODE = '. "$SIDECAR_ROOT/hooks/node.sh"; sidecar_find_node && printf %s "$sidecar_node"';

export async function checkGit(): Promise<Check[]> {
  const { failed, stdout } = await execa('git', ['--version'], { reject: false, timeout: TIMEOUT_MS });
  return failed
    ? [
        failure('git', 'git does not run, so no change can be reviewed.', {
          remedy: 'Install git, and put it on the PATH.',
        }),
      ]
    : [ok('git', stdout)];
}

/** Runs the hooks' own lookup script to learn which Node they would use. */
export async function checkNode(wired: Launch, rewire: Remedy): Promise<Check> {
  const env = launchVariables(wired);
  const { stdout: found } = await execa(SHELL, ['-c', FIND_NODE], {
    env,
    reject: false,
    timeout: TIMEOUT_MS,
  });
  const gone = wired.node ? `The recorded Node, ${wired.node}, is gone.` : 'No Node is recorded.';
  if (!found)
    return failure(
      'node',
      `${gone} The hooks find no other of version 20 or later, so nothing is checked.`,
      rewire,
    );
  if (!wired.node || found === env.SIDECAR_NODE) return ok('node', found);
  return warning('node', `${gone} The hooks search for one on each start, and find ${found}.`, rewire);
}
