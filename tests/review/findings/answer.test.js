import { parseAnswer } from '../../../src/review/findings/answer.ts';
import { findings } from '../../support/model.js';

const claim = {
  severity: 'high',
  file: 'a.js',
  line: 3,
  title: 'T',
  evidence: 'if (x) { "}" ```',
  scenario: 'S',
  fix: 'F',
};

test.each([
  ['bare', findings(claim)],
  [
    'fenced, after prose with braces',
    `I read f() { return {"a": 1} }.\n\`\`\`json\n${findings(claim)}\n\`\`\`\nThanks.`,
  ],
  ['after a quoted brace', `The "{" is fine. ${findings(claim)}`],
  ['in other words for severity', findings({ ...claim, severity: 'Major' })],
  ['with a description for a scenario', findings({ ...claim, scenario: undefined, description: 'S' })],
  ['followed by an empty example', `${findings(claim)}\nA clean review would be ${findings()}.`],
  ['with a loose severity and line', findings({ ...claim, severity: ' HIGH', line: '3' })],
])('an answer that is %s gives its findings', (_, text) => {
  expect(parseAnswer(text)).toEqual({ claims: [claim], findingCount: 1 });
});

test.each([
  ['prose', 'Looks good to me.', 'no JSON object'],
  ['cut short', findings(claim).slice(0, 30), 'does not parse'],
  ['of another shape', '{"findings": "none"}', 'not a list'],
  ['empty, beside an error', '{"findings": [], "error": "too long"}', 'not reviewed'],
  [
    'a refusal with an example',
    `I could not review this. A clean answer would be ${findings()}`,
    'not reviewed',
  ],
])('an answer that is %s is malformed', (_, text, problem) => {
  expect(parseAnswer(text)).toMatchObject({ claims: [], problem: expect.stringContaining(problem) });
});

test('one unreadable finding does not take the others with it', () => {
  expect(parseAnswer(findings({ ...claim, severity: 'scary' }, claim))).toMatchObject({
    claims: [claim],
    problem: expect.stringContaining('"severity"'),
  });
});

test('an answer that is cut off keeps the findings before the cut', () => {
  expect(parseAnswer(findings(claim, claim).slice(0, -110))).toMatchObject({
    claims: [claim],
    problem: expect.any(String),
  });
});

test.each([
  ['an empty draft', `<think>${findings()}</think>`],
  ['a withdrawn draft', `<thinking>${findings({ ...claim, title: 'Draft' })} No.</thinking>`],
  ['a doubt', "<THINK>I can't see the callers.</THINK>"],
  ['only its closing tag', `${findings({ ...claim, title: 'Draft' })}\n</think>`],
  ['a broken draft', '<think>{"findings":[{"title":"x</think>'],
  ['another tag', `<think><reflection>a</reflection>${findings(claim)}</think>`],
  ['square brackets', `[THINK]${findings(claim)}[/THINK]`],
])('reasoning with %s does not count', (_, reasoning) => {
  expect(parseAnswer(reasoning + findings(claim))).toEqual({ claims: [claim], findingCount: 1 });
  expect(parseAnswer(reasoning + findings())).toEqual({ claims: [], findingCount: 0 });
  expect(parseAnswer(reasoning).problem).toContain('no JSON object');
});

test('reasoning that is never closed is no answer', () => {
  expect(parseAnswer(`<think>${findings()}`).problem).toContain('no JSON object');
});

test.each(['<think>', '</think>', 'strip("<think>a</think>")'])('evidence may quote %s', (evidence) => {
  const quoting = { ...claim, evidence };
  expect(parseAnswer(`<think>Hm.</think>${findings(quoting)}`).claims).toEqual([quoting]);
});

test.each([
  `There is a critical SQL injection in a.js. ${findings()}`,
  'findings:\n  - severity: critical\n    title: SQL injection',
  `## SQL injection\n**Severity:** Critical\n${findings()}`,
  `### Critical\n- SQL injection in a.js\n${findings()}`,
  `1. SQL injection in a.js:1 (critical)\n${findings()}`,
  '{"findings":[],"summary":"Critical: SQL injection in a.js"}',
  '{"findings":[],"issues":[{"severity":"blocker"}]}',
  `Critical: SQL injection in a.js.\n${findings({ ...claim, severity: 'low' })}`,
])('%j names a serious fault outside its findings', (text) => {
  expect(parseAnswer(text).problem).toContain('serious fault');
});

test.each([
  'I was only able to read the first half of the change.',
  'The diff appears to be truncated, so I could not complete the review.',
])('%j is no whole review', (text) => {
  expect(parseAnswer(`${text} ${findings()}`).problem).toContain('only a part');
});

test.each([
  'No critical or high issues found.',
  '### Critical\n- None\n### High\nNone.',
  'The lock has a critical section that looks right.',
  'Each finding would have "severity": "critical | high | medium | low".',
  'The title is truncated at 80 characters, as intended.',
])('the remark %j leaves an answer whole', (text) => {
  expect(parseAnswer(`${text}\n${findings()}`)).toEqual({ claims: [], findingCount: 0 });
});

test('the words inside a mild finding are no remark', () => {
  const mild = {
    ...claim,
    severity: 'low',
    scenario: 'The diff is truncated, and there is a critical log line.',
  };
  expect(parseAnswer(findings(mild))).toEqual({ claims: [mild], findingCount: 1 });
});
