import fs from 'node:fs';
import path from 'node:path';
import { tempDir } from './files.js';
import { createHome } from './home.js';
import { hookSession } from './hooks.js';
import { createRepo } from './repo.js';
import { SECRETS } from './secrets.js';

export const TOKEN = SECRETS.github;
export const LEAK = { 'api.js': `// Client\nconst token = '${TOKEN}';\n` };

/** A user with no model, a repository whose `main` is on a local remote, and one conversation in it. */
export function createGate(options) {
  const home = createHome();
  // With no model, the one hint about that would count as telling.
  home.write({ '.local/state/sidecar/no-model-hint.json': { version: 1 } });
  const repo = createRepo();
  const remote = tempDir('remote-');
  repo.git('init', '--bare', '--initial-branch=main', remote);
  repo.git('remote', 'add', 'origin', remote);
  repo.git('push', '-u', 'origin', 'main');
  return { home, repo, remote, ...gateSession(home, repo.dir, options) };
}

export function gateSession(home, cwd, options) {
  const hooks = hookSession(home, cwd, options);
  const before = async (command, tool = 'Bash') =>
    read(await hooks.fire('PreToolUse', { tool_name: tool, tool_input: { command } }));
  const execute = async (command) => {
    const { exitCode } = await home.run('bash', ['-c', command], { cwd, env: { GIT_EDITOR: 'true' } });
    const call = { tool_name: 'Bash', tool_input: { command } };
    return read(await hooks.fire(exitCode === 0 ? 'PostToolUse' : 'PostToolUseFailure', call));
  };
  return {
    hooks,
    before,
    /** Runs the command for real, and gives the reply of the hook after it. */
    execute,
    /** As the host would: the command runs unless it is held. */
    async call(command) {
      const first = await before(command);
      return { before: first, after: first.decision ? undefined : await execute(command) };
    },
  };
}

/** A reply as `{ decision, agent, user }`. All three are undefined for silence. */
export function read(reply) {
  const output = reply?.hookSpecificOutput;
  return {
    decision: output?.permissionDecision,
    agent: output?.permissionDecisionReason ?? output?.additionalContext,
    user: reply?.systemMessage,
  };
}

/** The reply for something that was not checked: the command runs, and both get the same line. */
export function told(words) {
  const line = expect.stringMatching(new RegExp(`^Sidecar: not checked [^\\n]*${words}[^\\n]*$`));
  return { decision: undefined, agent: line, user: line };
}

export function writeProgram(dir, name, script) {
  fs.writeFileSync(path.join(dir, name), `#!/bin/sh\n${script}\n`, { mode: 0o755 });
  return path.join(dir, name);
}

/** A generator of numbers in [0, 1) that is the same for the same seed. */
export function seeded(seed) {
  let state = seed;
  const next = () => (state = (state * 48_271) % 2_147_483_647) / 2_147_483_647;
  for (let warmUp = 0; warmUp < 5; warmUp++) next();
  return { next, pick: (items) => items[Math.floor(next() * items.length)] };
}
