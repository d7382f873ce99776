import { setTimeout as sleep } from 'node:timers/promises';
import { findings, heldReply } from '../../support/model.js';
import { createProject, INJECTION, MENDED, VULNERABLE } from '../../support/project.js';
import { openClaude } from '../../support/screen.js';

test('an idle Claude Code shows a review as it runs, then its finding until that is fixed', async () => {
  const reply = heldReply();
  const { home, repo, sidecar } = await createProject({ script: [reply] });
  await sidecar(['install']);
  const claude = await openClaude(home, { cwd: repo.dir });
  await sidecar(['statusline', '--install']);
  // Claude Code takes up the setting without a restart, and any status line takes the place of this hint.
  while ((await claude.screen()).includes('? for shortcuts')) await sleep(100);
  expect(await claude.screen()).not.toContain('Sidecar:');

  repo.write(VULNERABLE);
  const review = sidecar(['review']);
  const running = /Sidecar: code review by local\/m, \d+s/;
  const [first] = running.exec(await claude.see(running));
  while ((await claude.see(running)).includes(first)) await sleep(100);

  reply.release(findings(INJECTION));
  await review;
  await claude.see('Sidecar: 1 open finding (high)');
  repo.write(MENDED);
  while ((await claude.screen()).includes('Sidecar:')) await sleep(100);
  expect(claude.turns).toEqual([]);
}, 120_000);
