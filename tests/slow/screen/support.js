import { createHome } from '../../support/home.js';
import { findings, startModel } from '../../support/model.js';
import { createRepo } from '../../support/repo.js';
import { openClaude } from '../../support/screen.js';

// The dialog's list of answers is collapsed. It opens with the right arrow, and the space bar picks from it.
export const YES = ['Enter', 'Enter'];
export const pick = (position) => ['Right', ...Array(position).fill('Down'), 'Space', 'Enter', 'Enter'];
export const [ALWAYS, NOT_NOW, NEVER] = [1, 2, 3].map(pick);

export const LOOKS_BROKEN = /reported a problem|hook (problem|error|failed)|\{"|<review-/;

/** A user with the packed package, a scripted second model and a repository. `open()` starts Claude Code there. */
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
    open: (options) => openClaude(home, { cwd: repo.dir, ...options }),
  };
}

/** What a flow cost the user. */
export const effort = (claude) => ({ answers: claude.answers, agentTurns: claude.turns.length });
