import { headAndTail } from '../../../src/base/text/plain.ts';
import { quoted } from '../../../src/base/text/template.ts';
import { lastDays } from '../../../src/tasks/spend/log.ts';
import { writeFiles } from '../../support/files.js';
import { findings, heldReply } from '../../support/model.js';
import { INJECTION, VULNERABLE } from '../../support/project.js';
import { createPageProject } from './support.js';

const colourOf = (locator) => locator.evaluate((node) => globalThis.getComputedStyle(node).color);

test('a diff is coloured in both themes, and its code stays as it is', async () => {
  const { page, open, repo, faults } = await createPageProject({
    script: [findings(INJECTION)],
    files: { 'old.js': '/* note */\nrun();\n' },
  });
  const python = ['def greet(name):', '    """Says', '    <b>if</b> & so"""', '    return 42'];
  repo.write({
    ...VULNERABLE,
    'greet.py': `${python.join('\n')}\n`,
    'notes.txt': 'return if\n',
    'old.js': '/* note\nrun();\n',
  });
  await open('review', { noUi: true });
  await page.locator('.file .finding').waitFor();
  const inFile = (name, selector) => page.locator('.file', { hasText: name }).locator(selector);

  expect(await inFile('greet.py', '.line code').allTextContents()).toEqual(python);
  expect(await inFile('greet.py', '.hljs-keyword').allTextContents()).toEqual(['def', 'return']);
  expect(await inFile('greet.py', '.hljs-string').allTextContents()).toEqual(['"""Says', python[2]]);
  expect(await inFile('notes.txt', 'code span').count()).toBe(0);
  expect(await inFile('old.js', '.hljs-comment').allTextContents()).toEqual([
    '/* note */',
    '/* note',
    'run();',
  ]);

  const keyword = inFile('find.js', '.hljs-keyword').first();
  expect(await colourOf(keyword)).toBe('rgb(136, 57, 184)');
  await page.emulateMedia({ colorScheme: 'dark' });
  expect(await colourOf(keyword)).toBe('rgb(210, 168, 255)');
  expect(faults).toEqual([]);
});

test("code in a model's answer is coloured if its language is known", async () => {
  const code = 'const tag = "<img src=x>";';
  const fenced = ['js', 'klingon', 'constructor'].map((language) => `~~~${language}\n${code}\n~~~`);
  const { page, open, faults } = await createPageProject({ script: [fenced.join('\n')] });
  await (
    await open('start', { prompt: 'How?', noUi: true })
  )();
  await page.locator('.answer pre').nth(2).waitFor();
  expect(await page.locator('.answer pre').allTextContents()).toEqual([code, code, code]);
  expect(await page.locator('.answer .hljs-string').allTextContents()).toEqual(['"<img src=x>"']);
  expect(faults).toEqual([]);
});

test('a row names the files and ticks while it runs, then gives the worst open severity', async () => {
  const reply = heldReply();
  const { page, open, repo } = await createPageProject({ script: [reply] });
  repo.write({ 'a.js': 'a();\n', 'b.js': 'b();\n', 'api/c.js': 'c();\n', ...VULNERABLE });
  await open('review', { noUi: true });
  const row = page.locator('.task-list a');
  await row.locator('.files').waitFor();
  expect(await row.locator('.files').textContent()).toBe('c.js, find.js, a.js +1');
  const elapsed = row.locator('.elapsed');
  for (let tick = 0; tick < 3; tick++)
    await elapsed.filter({ hasNotText: new RegExp(`^${await elapsed.textContent()}$`) }).waitFor();

  const low = {
    severity: 'low',
    file: 'b.js',
    line: 1,
    title: 'Undefined',
    evidence: 'b();',
    scenario: 'It throws.',
    fix: 'Define b.',
  };
  reply.release(findings(low, INJECTION));
  await row.getByText('1 high, 1 more').waitFor();
  expect(await row.locator('.files').textContent()).toBe('find.js, b.js, c.js +1');
  await page.locator('.task header', { hasText: /cost unknown · \d+s/ }).waitFor();
  await page.getByRole('article', { name: INJECTION.title }).getByText('Dismiss').click();
  await row.getByText('1 low').waitFor();
  await page.getByRole('article', { name: low.title }).getByText('Dismiss').click();
  await row.getByText('Dismissed').waitFor();
});

test('Triggers lead with the line that the user saw, and show no tags', async () => {
  const { page, server, home, faults } = await createPageProject();
  const review = 'HIGH  SQL injection\n  > 2 │ db.query(`<${name}>`)';
  const message = `Check **each** claim.\n\n${quoted('review', review)}\n\nThen go on.`;
  const cutThroughTags = headAndTail(`Before\n${quoted('review', 'gone')}\nAfter.`, 34);
  const entries = [
    { effect: 'reviewed', message, summary: 'Sidecar: 1 high finding in <find>.js' },
    { effect: 'declined', message: '', summary: 'Sidecar: not scanned, as you chose' },
    { effect: 'deny', message },
    { effect: 'inform', message: cutThroughTags },
  ].map((entry, time) => ({ time, project: '/app', skill: 'sidecar-auto-security', ...entry }));
  writeFiles(home.stateDir, { 'fired.json': { version: 1, entries } });
  await page.goto(server.url);
  await page.getByRole('link', { name: 'Triggers' }).click();
  await page.getByText('Held the call').waitFor();

  const cards = page.locator('main article');
  expect(await page.locator('main .badge').allTextContents()).toEqual([
    'Reviewed',
    'Declined',
    'Held the call',
    'Told the agent',
  ]);
  expect(await cards.locator('> p').allTextContents()).toEqual([entries[0].summary, entries[1].summary]);
  expect(await cards.first().locator('pre').isVisible()).toBe(false);
  expect(await cards.nth(2).locator('pre').textContent()).toBe(review);
  expect(await cards.nth(3).locator('> .prose').textContent()).toMatch(
    /^Before\[… \d+ characters left out …\]After\.$/,
  );
  expect(await page.locator('main').textContent()).not.toMatch(/<\/?review/);
  expect(faults).toEqual([]);
});

test('unknown spend never reads as $0.00', async () => {
  const { page, server, home } = await createPageProject();
  const [yesterday, today] = lastDays(2);
  const spend = (day, model, costUsd) => {
    const usage = { inputTokens: 900, cachedInputTokens: 0, outputTokens: 100, reasoningTokens: 0, costUsd };
    const line = JSON.stringify({ version: 1, taskId: day, model, trigger: 'cli', usage });
    writeFiles(home.stateDir, { [`spend/${day}.jsonl`]: `${line}\n` });
  };
  const texts = (selector) => page.locator(selector).allTextContents();
  spend(today, 'local/m', null);
  await page.goto(server.url);
  await page.getByRole('link', { name: 'Spend' }).click();
  await page.getByText('Tokens per day').waitFor();
  expect(await texts('.figures dd')).toEqual(['unknown', 'unknown', '1', '1K']);
  expect(await page.locator('main').textContent()).not.toContain('$0.00');

  spend(yesterday, 'paid/m', 1.2);
  await page.getByText('Cost per day').waitFor();
  expect(await texts('.figures dd')).toEqual(['unknown', '$1.20 + unknown', '2', '2K']);
  expect(await texts('td:last-child')).toEqual(['unknown', '$1.20', '$1.20 + unknown']);
  expect(await page.locator('.chart li:has(.unknown)').getAttribute('aria-label')).toMatch(/: unknown$/);
});
