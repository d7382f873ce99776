import { findings } from '../../support/model.js';
import { createProject } from '../../support/project.js';

export const COMMIT = 'git commit -m x';
export const SCAN = ['review', '--kind', 'security'];
export const GUARD = 'requireAdmin(req);';

const PADDING = ['a', 'b', 'c', 'd'].map((name) => `  ${name}(req);\n`).join('');

/** Functions that differ only in their names and in one line each, which is far from the name. */
export function handlers(slots, header = '') {
  const body = (slot) => `${PADDING}${slot && `  ${slot}\n`}${PADDING}`;
  return header + slots.map((slot, index) => `function f${index}(req) {\n${body(slot)}}\n`).join('');
}

export const claimOn = (file, evidence, fields) => ({
  severity: 'critical',
  file,
  line: 6,
  title: 'A caller runs any code',
  evidence,
  scenario: 'A visitor posts a script, and the server runs it.',
  fix: 'Check the caller first.',
  ...fields,
});

/** A project whose model says what the test last told it to, with no cool-down between offers. */
export async function createReviewed({ config, ...options } = {}) {
  const next = { reply: findings() };
  const project = await createProject({
    script: () => next.reply,
    config: { autoSkills: { security: { cooldownMinutes: 0 } }, ...config },
    ...options,
  });
  return {
    ...project,
    next,
    /** Reviews with a model that makes these claims. */
    async review(args, claims = [], runOptions) {
      next.reply = findings(...claims);
      return JSON.parse((await project.sidecar([...args, '--json'], runOptions)).stdout);
    },
    open: async (runOptions) =>
      JSON.parse((await project.sidecar(['findings', '--json'], runOptions)).stdout).findings,
  };
}

/** What the gate makes of a command: whether it offers a scan, and then whether it asks the user. */
export async function gate(hooks, command = COMMIT) {
  const first = await hooks.before(command);
  const offers = first?.decision === 'deny';
  return { offers, asks: (offers ? await hooks.before(command) : first)?.decision === 'ask' };
}
