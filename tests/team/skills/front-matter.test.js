import { parseFrontMatter } from '../../../src/team/skills/front-matter.ts';

test.each([
  ['tools: [Read, Grep]\nmanaged: false', { tools: ['Read', 'Grep'], managed: false }],
  ['argument-hint: [a] [b]\ntools:\n  - Read', { 'argument-hint': '[a] [b]', tools: ['Read'] }],
  ['description: Use when: stuck', { description: 'Use when: stuck' }],
  ['description: "Say "hello" first"', { description: 'Say "hello" first' }],
])('%j is read as its author meant', (yaml, fields) => {
  expect(parseFrontMatter(`---\n${yaml}\n---\nBody\n`)).toEqual({ fields, body: 'Body\n' });
});

test('a byte-order mark and CRLF make no difference', () => {
  expect(parseFrontMatter('\uFEFF---\r\na: 1\r\n---\r\nBody')).toEqual({ fields: { a: 1 }, body: 'Body' });
});

test.each(['Body', '---js\n{ ran: true }\n---\nBody'])('%j has no fields, and no code runs', (text) => {
  expect(parseFrontMatter(text)).toEqual({ fields: {}, body: text });
});
