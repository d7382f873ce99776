import { diffLines } from 'diff';
import { loadCases } from '../../scripts/review-quality/cases.js';
import { createHome } from '../support/home.js';
import { createRepo } from '../support/repo.js';

const cases = loadCases();
const faulty = cases.filter(({ fault }) => fault);

test('there are at least 30 cases, a third of them clean', () => {
  expect(cases.length).toBeGreaterThanOrEqual(30);
  expect(faulty.length / cases.length).toBeCloseTo(2 / 3, 1);
});

test.each(cases)('$name changes the files that it lists, with no hint in them', (change) => {
  const { purpose, before, after } = change;
  expect(after).not.toEqual({});
  for (const [file, text] of Object.entries(after)) expect(text).not.toBe(before[file]);
  expect(JSON.stringify([purpose, before, after])).not.toMatch(
    /\b(bug|fault|planted|vulnerab|unsafe|insecure|fixme|todo)/i,
  );
});

test.each(faulty)('$name plants its fault on a changed line, which its purpose does not betray', (change) => {
  const { purpose, before, after, fault } = change;
  const added = diffLines(before[fault.file] ?? '', after[fault.file])
    .filter((part) => part.added)
    .flatMap(({ value }) => value.split('\n').map((line) => line.trim()));
  expect(added).toContain(fault.quote);
  // Otherwise a finding could score by repeating what it was given.
  const given = `${purpose}\n${fault.quote}`.toLowerCase();
  expect(fault.words.filter((word) => given.includes(word))).toEqual([]);
});

test('nothing in a case is shaped like a secret', async () => {
  const repo = createRepo();
  for (const { name, before, after } of cases) {
    for (const [file, text] of Object.entries(before)) repo.write({ [`${name}/before/${file}`]: text });
    for (const [file, text] of Object.entries(after)) repo.write({ [`${name}/after/${file}`]: text });
  }
  const { stdout } = await createHome().sidecar(['review', '--secrets-only', '--json'], { cwd: repo.dir });
  expect(JSON.parse(stdout)).toMatchObject({ verdict: 'clean', findings: [] });
});
