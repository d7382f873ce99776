import fs from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { createHome } from '../../support/home.js';
import { findings, startModel } from '../../support/model.js';
import { createRepo } from '../../support/repo.js';
import { openClaude } from '../../support/screen.js';

// The dialog's list of answers is collapsed. It opens with the right arrow, and the space bar picks from it.
export const YES = ['Enter', 'Enter'];
export const pick = (position) => ['Right', ...Array(position).fill('Down'), 'Space', 'Enter', 'Enter'];
export const [ALWAYS, NOT_NOW, NEVER] = [1, 2, 3].map(pick);

export const LOOKS_BROKEN = /reported a problem|hook (problem|error|failed)|\{"|<review-/;

/**
 * A user with the packed package, a scripted second model and a repository. `open()` starts Claude Code there; give it
 * `hasServer: false` if sidecar's MCP server will not start.
 */
export async function createDesk({ script = [findings()], config, files } = {}) {
  const second = await startModel(script);
  const home = await createHome().installPackage();
  home.configure({ ...second.config, ...config });
  const repo = createRepo(files);
  return {
    second,
    home,
    repo,
    sidecar: (...args) => home.sidecar(args, { cwd: repo.dir }),
    async open({ hasServer = true, ...options } = {}) {
      const claude = await openClaude(home, { cwd: repo.dir, ...options });
      // The host takes prompts before its servers are up, and until then a hook leaves its offer to the agent.
      while (hasServer && !canShowDialogs(home)) await sleep(20);
      return claude;
    },
  };
}

function canShowDialogs({ stateDir }) {
  const folder = `${stateDir}/dialogs`;
  return fs.existsSync(folder) && fs.readdirSync(folder).some((name) => name.endsWith('.json'));
}

/** What a flow cost the user. */
export const effort = (claude) => ({ answers: claude.answers, agentTurns: claude.turns.length });
