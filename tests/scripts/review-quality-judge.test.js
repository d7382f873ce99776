import { judge } from '../../scripts/review-quality/judge.js';
import { score } from '../../scripts/review-quality/score.js';

const FAULTY = { name: 'faulty', fault: { file: 'src/a.go', line: 10, words: ['race', '../'] } };
const HIT = { file: 'src/a.go', line: 10, title: 'Data race', scenario: 'Two writers collide.' };

const reportOf = (findings, complete = true) => ({
  claims: findings,
  findings,
  coverage: { complete, models: [] },
  usage: { inputTokens: 10, outputTokens: 2, costUsd: 0.5 },
});

test.each([
  ['two lines away', true, { line: 12 }],
  ['three lines away', false, { line: 7 }],
  ['whose path starts with ./', true, { file: './src/a.go' }],
  ['in another file', false, { file: 'src/b.go' }],
  ['with the telling word in its scenario', true, { title: 'Crash', scenario: 'It RACES.' }],
  ['with the telling word inside another', false, { title: 'No stack trace' }],
  ['with telling punctuation', true, { title: 'Accepts ../x' }],
  ['about something else on the line', false, { title: 'Slow in/out' }],
])('a finding %s counts as the fault: %s', (_, found, difference) => {
  const { raw } = judge(FAULTY, { report: reportOf([{ ...HIT, ...difference }]) });
  expect(raw).toEqual({ found, duplicates: 0, wrong: found ? 0 : 1 });
});

test('an incomplete review keeps what it found and still counts as failed', () => {
  const judged = judge(FAULTY, { report: reportOf([HIT], false) });
  expect(score([judged])).toMatchObject({ failed: 1, checked: { recall: 1 } });
});

test('a review that left no report clears nothing and makes the cost unknown', () => {
  const cases = [judge(FAULTY, { report: reportOf([HIT]) }), judge({ name: 'clean' }, { error: 'Crashed.' })];
  expect(score(cases)).toMatchObject({ failed: 1, checked: { cleared: 0 }, usage: { costUsd: null } });
});
