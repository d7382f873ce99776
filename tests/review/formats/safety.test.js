import fc from 'fast-check';
import MarkdownIt from 'markdown-it';
import { FORMATS } from '../../../src/review/formats/index.ts';
import { FAILED, FINDING, render, reportFullOf, reportOf } from './support.js';

const PIECES = [
  ...[
    '\u001B[2J',
    '\u001B]8;;https://a.example\u0007',
    '\u009B31m',
    '\u0085',
    '\u202E',
    '\u2066',
    '\u200B',
    '\u2028',
    '\uD800',
  ],
  ...['::stop-commands::x', '##[error]', ':', '#', '[', '%0A', '\n', '\r', '\t', ' ', ' ', 'word'],
  ...[
    '<img src=x>',
    '<!--',
    '![a](//a.example/x)',
    '[a]: b',
    'https://a.example',
    'www.a.example',
    'a@b.example',
  ],
  ...['@octocat', '&#64;', '#12', '`', '``', '```', '~~~', '\\', '(', ')', '.', '"'],
];
const foreignText = fc.array(fc.constantFrom(...PIECES), { maxLength: 12 }).map((pieces) => pieces.join(''));

const forAnyText = (check) =>
  fc.assert(
    fc.property(foreignText, (text) => check(reportFullOf(text))),
    { seed: 1, numRuns: 400 },
  );

describe.each(Object.keys(FORMATS))('%s', (format) => {
  test('carries no control character and no workflow command', () => {
    forAnyText((report) => {
      const output = render(format, report, { width: 12 });
      expect(output).not.toMatch(/(?!\n)[\p{Cc}\p{Cf}\u2028]|##\[/u);
      const commands = output.split('\n').filter((line) => line.trimStart().startsWith('::'));
      expect(commands).toHaveLength(format === 'github' ? 1 + report.findings.length : 0);
    });
  });

  test.each([
    ['no findings', { coverage: FAILED }],
    ['findings', { coverage: FAILED, findings: [FINDING] }],
    ['no file', { coverage: { ...FAILED, reviewed: [] } }],
  ])('shows that a review with %s is incomplete, and why', (_, parts) => {
    const output = render(format, reportOf(parts));
    expect(output).toMatch(/incomplete|"complete": false/);
    expect(output).toContain('Out of quota.');
    expect(output).not.toMatch(/clean|Nothing to review/i);
  });
});

test('rendered Markdown has no element, mention or reference that is not ours', () => {
  const markdown = new MarkdownIt({ html: true, linkify: true });
  forAnyText((report) => {
    const html = markdown.render(render('markdown', report));
    const outsideCode = html.replace(/<code[^>]*>[^<]*<\/code>/g, '');
    expect(outsideCode.replace(/<\/?(h2|h3|p|ul|ol|li|pre|strong|sub|br)>/g, '')).not.toMatch(
      /[<@#]|\.example/,
    );
    expect(html.match(/<h3>/g)).toHaveLength(report.findings.length);
  });
});

test('JSON parses back to the same report, less its control characters', () => {
  const text = '##[error] ::x:: <b> 👩‍💻';
  expect(JSON.parse(render('json', reportFullOf(`\u001B[31m${text}\u202E`)))).toEqual(reportFullOf(text));
});
