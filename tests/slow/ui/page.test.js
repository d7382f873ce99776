import { callTool, findings } from '../../support/model.js';
import { INJECTION, VULNERABLE } from '../../support/project.js';
import { createPageProject } from './support.js';

test('the user chats, and Fold gives the waiting agent a summary', async () => {
  const { page, open, press, model, faults } = await createPageProject({
    script: ['Use a **lock**.', 'A queue works too.', 'They chose a queue.'],
  });
  const waiting = (await open('start', { prompt: 'How do I stop the race?' }))();
  await page.getByText('Use a lock.').waitFor();
  expect(page.url()).not.toContain('token');
  await page.getByLabel('Message the model').fill('What about a queue?');
  await page.keyboard.press('Enter');
  await page.getByText('A queue works too.').waitFor();
  await press('Fold');

  expect(await waiting).toMatchObject({ status: 'complete', summary: 'They chose a queue.' });
  expect(model.requests[2].text).toContain('What about a queue?');
  await page.getByText('this went back to your agent').waitFor();
  expect(faults).toEqual([]);
});

test('a comment on a plan, made by keyboard, goes back with its line', async () => {
  const { page, open, press } = await createPageProject();
  const result = await open('review', { kind: 'plan', plan: '# Plan\nDrop the table.\nShip.' });
  await page.getByLabel('Comment on line 1').focus();
  for (const key of ['ArrowDown', 'Enter']) await page.keyboard.press(key);
  await page.getByRole('textbox').waitFor();
  await page.keyboard.type('Back it up first.\n');
  await page.getByText('your 1 comment').waitFor();
  await press('Fold');
  expect((await result()).summary).toContain('- plan:2 Back it up first.');
});

test('a finding sits below its line, and can be dismissed and restored', async () => {
  const { page, open, press, repo, sidecar } = await createPageProject({ script: [findings(INJECTION)] });
  repo.write(VULNERABLE);
  await open('review', { noUi: true });
  expect(await page.locator('.line:has(+ .finding)').textContent()).toContain(INJECTION.evidence);
  await page.getByText('Found by local/m').waitFor();

  await press('Dismiss');
  await page.getByText('All findings dismissed').waitFor();
  expect((await sidecar(['dismiss'])).stdout).toContain(INJECTION.title);
  await press('Restore');
  await page.getByText('1 finding').waitFor();
});

test('the page lists what `sidecar findings` does, until the code is mended', async () => {
  const { page, open, repo, sidecar, faults } = await createPageProject({ script: [findings(INJECTION)] });
  repo.write(VULNERABLE);
  await open('review', { noUi: true });
  await page.locator('.finding').waitFor();
  const [{ id, file, line }] = JSON.parse((await sidecar(['findings', '--json'])).stdout).findings;

  await page.getByRole('link', { name: 'Findings', exact: true }).click();
  const list = await page.getByRole('region', { name: repo.dir }).textContent();
  for (const text of [INJECTION.title, `${file}:${line}`, `id ${id}`, 'open since'])
    expect(list).toContain(text);
  repo.write({ [file]: 'mended();\n' });
  await page.getByText('No open findings').waitFor();
  expect(faults).toEqual([]);
});

test('the user allows, denies and answers a Build task, and sees its patch', async () => {
  const { page, open, press, model, faults } = await createPageProject({
    script: [
      callTool('run_command', { command: 'seq 100 > made.txt' }),
      callTool('run_command', { command: 'touch denied.txt' }),
      callTool('ask_user', { question: 'Which colour?' }),
      'Done.',
    ],
  });
  const result = await open('start', { prompt: 'Make it.', agent: 'Build', noUi: true });
  await press('Allow');
  await page.locator('.request').getByText('touch denied.txt').first().waitFor();
  await page.getByLabel('Comment on line 100').waitFor();
  await page.waitForFunction(
    () =>
      globalThis.document.querySelector('.request').getBoundingClientRect().bottom < globalThis.innerHeight,
  );
  await press('Deny');
  await page.getByLabel('Your answer').fill('Teal');
  await page.keyboard.press('Enter');
  await page.getByText('sidecar apply').waitFor();

  expect((await result()).patch.files).toEqual(['made.txt']);
  expect(model.requests[3].text).toMatch(/Exit code 0.*Denied.*Teal/s);
  expect(faults).toEqual([]);
});

test('the page follows new text until the reader scrolls up', async () => {
  const { page, open } = await createPageProject({
    script: [callTool('ask_user', { question: 'Which?' }), 'Done.'],
  });
  const result = await open('start', { prompt: 'Ask me.', agent: 'Build', noUi: true });
  await page.getByLabel('Your answer').waitFor();
  /** Adds text after a scroll by this much, whose event comes late. Gives the distance to the end once all is drawn. */
  const growAfterScroll = (pixels) =>
    page.locator('.scroller').evaluate(async (scroller, by) => {
      scroller.scrollTop += by;
      scroller.lastElementChild.appendChild(globalThis.document.createElement('div')).style.height = '2000px';
      scroller.dispatchEvent(new Event('scroll'));
      for (let frame = 0; frame < 3; frame++) await new Promise(globalThis.requestAnimationFrame);
      return scroller.scrollHeight - scroller.scrollTop - scroller.clientHeight;
    }, pixels);
  expect(await growAfterScroll(0)).toBeLessThan(2);
  expect(await growAfterScroll(-500)).toBeGreaterThan(2000);
  await page.getByLabel('Your answer').fill('That one');
  await page.keyboard.press('Enter');
  await result();
});

test('hostile text from a model or a repository stays text', async () => {
  const tag = '<img src=x onerror="document.title=1"><script>document.title=1</script>';
  const hostile = `${tag} ![pixel](http://127.0.0.1:9/p.png) [run](javascript:alert(1)) [api](/api/tasks)`;
  const finding = { ...INJECTION, title: tag, scenario: hostile };
  const { page, open, press, repo, faults } = await createPageProject({
    script: [hostile, findings(finding)],
  });
  repo.write({ ...VULNERABLE, '<img src=y>.js': `// ${tag}\nallow(\u202E);\n` });

  for (const [tool, args] of [
    ['start', { prompt: tag }],
    ['review', {}],
  ]) {
    const result = await open(tool, args);
    await page
      .locator(tool === 'start' ? '.answer' : '.finding')
      .getByText('[image: pixel]')
      .waitFor();
    expect(await page.locator('main').textContent()).toContain(tag);
    expect(await page.locator('main :is(img, script, a)').count()).toBe(0);
    await press('Fold');
    await result();
  }
  await page.getByText('U+202E').waitFor();
  expect(await page.locator('main :is(img, script, a)').count()).toBe(0);
  expect(faults).toEqual([]);
});
