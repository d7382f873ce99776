import { secretFinding } from '../../../src/review/findings/secret-findings.ts';
import { isSameBug } from '../../../src/review/merge/index.ts';
import { FAULTY_LINES, finding } from './support.js';

const pairs = Object.entries(FAULTY_LINES).flatMap(([evidence, faults]) => {
  const statements = faults.flatMap((wordings, fault) => wordings.map((text) => ({ text, fault })));
  return statements.flatMap((a, index) =>
    statements.slice(index + 1).map((b) => ({
      a: finding(a.text, { evidence }),
      b: finding(b.text, { evidence, foundBy: ['gemini'] }),
      same: a.fault === b.fault,
    })),
  );
});

describe('on one line', () => {
  test.each(pairs.filter(({ same }) => same))('$a.title is $b.title', ({ a, b }) => {
    expect([isSameBug(a, b), isSameBug(b, a)]).toEqual([true, true]);
  });

  test.each(pairs.filter(({ same }) => !same))('$a.title is not $b.title', ({ a, b }) => {
    expect([isSameBug(a, b), isSameBug(b, a)]).toEqual([false, false]);
  });

  // A known miss: it looks just like one complaint about two different values.
  test.failing('one bug is recognised when each title blames a name that the other never mentions', () => {
    const evidence = 'data = open(os.path.join(UPLOADS, name)).read()';
    const a = finding('Binary uploads are read as text: A PNG raises UnicodeDecodeError.', { evidence });
    const b = finding('open uses text mode: An image fails, as its bytes are not Unicode text.', {
      evidence,
    });
    expect(isSameBug(a, b)).toBe(true);
  });
});

describe('in different places', () => {
  const [[evidence, [[stated, reworded]]]] = Object.entries(FAULTY_LINES);
  const first = finding(stated, { evidence });
  const frame = (text) => [{ line: 1, text, marked: false }];

  test('a bug is recognised when one model rewords it after its code has moved and been wrapped', () => {
    const moved = finding(reworded, { line: 140, evidence: evidence.replace('(', '(\n  ') });
    expect(isSameBug(first, moved)).toBe(true);
  });

  test('the surrounding lines tell code that moved from a copy of it', () => {
    const dismissed = { ...first, frame: frame('function showOrder(orderId) {') };
    expect(isSameBug(dismissed, { ...dismissed, line: 90 })).toBe(true);
    expect(isSameBug(dismissed, { ...first, line: 90, frame: frame('function refund(orderId) {') })).toBe(
      false,
    );
  });

  test('a commonplace line does not identify a place', () => {
    const swallowed = finding('The error is swallowed: A timeout looks like no order.', {
      evidence: 'return null;',
    });
    expect(isSameBug(swallowed, swallowed)).toBe(true);
    expect(isSameBug(swallowed, { ...swallowed, line: 90 })).toBe(false);
  });

  test('the same words about another file, or about other code far away, are another bug', () => {
    expect(isSameBug(first, { ...first, file: 'src/users.js' })).toBe(false);
    expect(isSameBug(first, { ...first, line: 90, evidence: 'db.exec(sql + orderId);' })).toBe(false);
  });

  test('two models may blame neighbouring lines for one bug, but one model then means two', () => {
    const built = finding('SQL injection through name: A quote in name lets an attacker run any SQL.', {
      evidence: 'const sql = prefix + name;',
    });
    const run = finding(
      'The query is open to SQL injection: An attacker controls name and can dump the table.',
      {
        line: 22,
        evidence: 'return db.query(sql);',
      },
    );
    expect(isSameBug(built, { ...run, foundBy: ['gemini'] })).toBe(true);
    expect(isSameBug(built, run)).toBe(false);
    expect(isSameBug(built, { ...built, line: run.line, evidence: run.evidence })).toBe(true);
  });

  test('one kind of bug in two neighbouring values is two bugs', () => {
    const unescaped = (name, fields) =>
      finding(`XSS through ${name}: A script tag in it runs in the browser of every visitor.`, {
        evidence: `html += user.${name};`,
        ...fields,
      });
    expect(isSameBug(unescaped('bio'), unescaped('city', { line: 21, foundBy: ['gemini'] }))).toBe(false);
  });
});

test('a secret is known by its id alone', () => {
  const secret = secretFinding({ id: 'aaaaaaaa', file: '.env', line: 1, kind: 'AWS key' });
  expect(isSameBug(secret, { ...secret, line: 50 })).toBe(true);
  expect(isSameBug(secret, { ...secret, id: 'bbbbbbbb' })).toBe(false);
});
