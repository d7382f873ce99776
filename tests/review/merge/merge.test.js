import fc from 'fast-check';
import { secretFinding } from '../../../src/review/findings/secret-findings.ts';
import { isSameBug, mergeFindings } from '../../../src/review/merge/index.ts';
import { FAULTY_LINES, finding } from './support.js';

const [[evidence, [[injection, interpolation], [unawaited]]]] = Object.entries(FAULTY_LINES);

test('a merged finding has the highest severity, the best statement with its id, and all who found it', () => {
  const full = finding(injection, { evidence, severity: 'medium' });
  const terse = finding('SQL injection: Bad orderId.', {
    evidence,
    severity: 'critical',
    foundBy: ['gemini', 'gpt'],
  });
  expect(mergeFindings([terse, full])).toEqual([
    { ...full, severity: 'critical', foundBy: ['gemini', 'gpt'] },
  ]);
});

test('a verified statement is preferred, and then one with a fix', () => {
  const full = finding(injection, { evidence });
  const terse = finding('SQL injection: Bad orderId.', { evidence });
  expect(mergeFindings([full, { ...terse, verifiedBy: 'grok' }])).toMatchObject([
    { id: terse.id, verifiedBy: 'grok' },
  ]);
  expect(mergeFindings([{ ...full, fix: '' }, terse])).toEqual([terse]);
});

test('a finding that mentions two bugs does not join them', () => {
  const faults = [injection, unawaited].map((text) => finding(text, { evidence }));
  const both = finding('SQL injection and a missing await: The query is unescaped and rows is a promise.', {
    evidence,
    verifiedBy: 'grok',
  });
  expect(faults.map((fault) => isSameBug(fault, both))).toEqual([true, true]);
  expect(mergeFindings([...faults, both])).toHaveLength(2);
});

test('within one review, a copy of the faulty line elsewhere is another bug', () => {
  const first = finding(injection, { evidence });
  expect(mergeFindings([first, { ...first, line: 90, foundBy: ['gemini'] }])).toHaveLength(2);
  expect(mergeFindings([first, finding(interpolation, { evidence, line: 23 })])).toHaveLength(2);
});

test('secrets are never merged', () => {
  const secret = secretFinding({ id: 'aaaaaaaa', file: '.env', line: 1, kind: 'AWS key' });
  expect(mergeFindings([secret, { ...secret, id: 'bbbbbbbb' }, { ...secret, line: 2 }])).toHaveLength(3);
});

test('findings are ranked by severity, then agreement, then place', () => {
  const ranked = [
    { severity: 'critical', file: 'z.js' },
    { file: 'y.js', foundBy: ['gemini', 'gpt'] },
    { file: 'a.js', line: 9 },
    { file: 'a.js', line: 100 },
    { file: 'b.js', line: 1 },
    { severity: 'low', file: 'a.js', line: 50, foundBy: ['gemini', 'gpt', 'grok'] },
  ].map((fields) => finding(injection, fields));
  expect(mergeFindings(ranked.toReversed())).toEqual(ranked);
});

test('each bug comes out once, whatever the order of the input', () => {
  const findings = Object.entries(FAULTY_LINES).flatMap(([code, faults], place) =>
    faults.flatMap((wordings) =>
      wordings.map((text, model) =>
        finding(text, { evidence: code, line: place + 1, foundBy: [`model-${model}`] }),
      ),
    ),
  );
  const merged = mergeFindings(findings);
  expect(merged).toHaveLength(Object.values(FAULTY_LINES).flat().length);
  fc.assert(
    fc.property(fc.shuffledSubarray(findings, { minLength: findings.length }), (shuffled) => {
      expect(mergeFindings(shuffled)).toEqual(merged);
    }),
    { seed: 1, numRuns: 20 },
  );
});
