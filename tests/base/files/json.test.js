import { UsageError } from '../../../src/base/errors.ts';
import { parseJsonFile } from '../../../src/base/files/json.ts';

test.each([
  ['{\n  "a": [1,\n\n  ]\n}', 'line 2: a trailing comma'],
  ['{\r\n  "a": 1,\r\n}', 'line 2: a trailing comma'],
  ['{\n  // note\n  "a": 1\n}', 'line 2: a comment'],
  ['{\n  "a": 1\n  /* note */\n}', 'line 3: a comment'],
  ['{\n  "a": {\n    "b": 1,\n', 'line 3: the file is cut short'],
  ['{\n  "a": "hunter', 'line 2: the file is cut short'],
  ['{\n  "a": 1\n  "b": 2\n}', 'line 3: a comma is missing'],
  ['{\n  "a": "C:\\Users"\n}', 'line 2: a lone backslash'],
  ['{\n  "a": hunter\n}', 'line 2: text that is not JSON'],
  ['{}\n{}', 'line 2: more text follows'],
  ['', 'line 1: the file is empty'],
])('%j is refused with "%s", quoting nothing', (text, message) => {
  const parse = () => parseJsonFile('a.json', text);
  expect(parse).toThrow(UsageError);
  expect(parse).toThrow(`a.json, ${message}`);
  expect(parse).not.toThrow('hunter');
});
