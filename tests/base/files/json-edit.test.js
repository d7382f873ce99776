import { removeJsonValue, setJsonValue } from '../../../src/base/files/json-edit.ts';

test.each([
  ['spaces', '{\n    "a": 1\n}\n', '{\n    "a": 1,\n    "b": {\n        "c": 2\n    }\n}\n'],
  ['tabs and CRLF', '{\r\n\t"a": 1\r\n}', '{\r\n\t"a": 1,\r\n\t"b": {\r\n\t\t"c": 2\r\n\t}\r\n}'],
  ['one tight line', '{"a":1}\n', '{"a":1,"b":{"c":2}}\n'],
  ['one spaced line', '{ "a": 1 }', '{ "a": 1, "b": {"c": 2} }'],
  ['an empty object', '{}\n', '{\n  "b": {\n    "c": 2\n  }\n}\n'],
])('a new key follows the form of a file with %s, and comes out without a trace', (_, before, after) => {
  expect(setJsonValue(before, ['b', 'c'], 2)).toBe(after);
  expect(removeJsonValue(after, ['b'])).toBe(before);
});

test('empty text becomes a document', () => {
  expect(setJsonValue('', ['a'], true)).toBe('{\n  "a": true\n}\n');
});

test('of two equal keys, the one that counts is changed', () => {
  expect(setJsonValue('{"a": 1, "a": 2}', ['a'], 3)).toBe('{"a": 1, "a": 3}');
});

test.each([
  [0, '[2, 3]'],
  [1, '[1, 3]'],
  [2, '[1, 2]'],
  [3, '[1, 2, 3]'],
])('removing item %i takes one comma with it', (index, after) => {
  expect(removeJsonValue('[1, 2, 3]', [index])).toBe(after);
});

test('a value that cannot hold the key is not overwritten', () => {
  expect(() => setJsonValue('{"a": "text"}', ['a', 'b'], 1)).toThrow('Cannot set "b" in a JSON string.');
});
