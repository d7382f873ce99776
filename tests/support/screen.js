import fs from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { claudeProgram, QUIET_CLAUDE, startAgentModel } from './claude.js';
import { tempDir } from './files.js';

const WAIT_MS = 40_000;
const open = [];

afterEach(() => Promise.all(open.splice(0).map((close) => close())));

/**
 * Opens the real interactive Claude Code in a tmux server of its own, with a model that takes `steps` in order and then
 * says "Done." `allow` are the permission rules that the user has set; `ready` is what the idle footer shows;
 * `turns` are the requests to the agent's model.
 */
export async function openClaude(
  home,
  { cwd, steps = [], allow = ['Bash', 'Edit', 'Write'], args = [], env, ready = '? for shortcuts' },
) {
  const { agent, turns, pending } = await startAgentModel(steps);
  mergeInto(path.join(home.dir, '.claude.json'), () => ({
    hasCompletedOnboarding: true,
    hasSeenAutoDefaultNudge: true,
    projects: { [cwd]: { hasTrustDialogAccepted: true } },
  }));
  mergeInto(path.join(home.dir, '.claude/settings.json'), ({ permissions }) => ({
    permissions: { ...permissions, defaultMode: 'default', allow: [...(permissions?.allow ?? []), ...allow] },
  }));

  const socket = path.join(tempDir('t-'), 's');
  const hostEnv = { ...QUIET_CLAUDE, ANTHROPIC_BASE_URL: agent.url, ANTHROPIC_AUTH_TOKEN: 'dummy', ...env };
  const tmux = async (...words) => {
    const result = await home.run('tmux', ['-u', '-S', socket, '-f', '/dev/null', ...words], {
      env: hostEnv,
    });
    if (result.failed) throw result;
    return result.stdout;
  };
  await tmux('new-session', '-d', '-x', '80', '-y', '100', '-c', cwd, 'env', claudeProgram, ...args);
  open.push(() => home.run('tmux', ['-S', socket, 'kill-server']));

  const claude = {
    turns,
    /** How many dialogs and prompts have been answered. */
    answers: 0,
    screen: async () => (await tmux('capture-pane', '-p', '-S', '-')).trimEnd(),
    /** Waits for `wanted`, and gives all the text on screen with its line breaks as spaces. */
    async see(wanted, timeoutMs = WAIT_MS) {
      for (const until = Date.now() + timeoutMs; ; await sleep(100)) {
        const screen = await claude.screen();
        const text = screen.replace(/\s+/g, ' ');
        if (typeof wanted === 'string' ? text.includes(wanted) : wanted.test(text)) return text;
        if (Date.now() > until) throw new Error(`${wanted} never showed in:\n${screen}`);
      }
    },
    /** Presses keys by their tmux names. The host takes keys that come at once for a paste. */
    async press(...keys) {
      for (const key of keys) {
        await sleep(300);
        await tmux('send-keys', key);
      }
    },
    /** Waits for a dialog that shows `wanted`, and answers it with these keys. */
    async answer(wanted, ...keys) {
      const text = await claude.see(wanted);
      await claude.press(...keys);
      claude.answers++;
      return text;
    },
    /** Sends a prompt, to which the agent's model replies with `replies`. */
    async say(prompt, ...replies) {
      pending.push(...replies);
      await tmux('send-keys', '-l', prompt);
      await claude.see(prompt);
      await claude.press('Enter');
    },
    /** Waits for `wanted` and for the end of the turn, its hooks included. */
    async finished(wanted = 'Done.', timeoutMs) {
      await claude.see(wanted, timeoutMs);
      return claude.see(/\? for shortcuts/, timeoutMs);
    },
  };
  await claude.see(ready);
  return claude;
}

function mergeInto(file, additions) {
  const settings = fs.existsSync(file) ? JSON.parse(fs.readFileSync(file, 'utf8')) : {};
  fs.mkdirSync(path.dirname(file), { recursive: true });
  fs.writeFileSync(file, JSON.stringify({ ...settings, ...additions(settings) }, null, 2));
}
