import { removeTomlTable, setTomlValue } from '../../../src/base/files/toml-edit.ts';
import { parseToml, parseTomlFile } from '../../../src/base/files/toml.ts';

const TABLE = ['servers', 'ours'];

test.each([
  '',
  '\n',
  'a = 1',
  '# only a comment',
  'a   =  1 # why\r\n\r\n[servers.other]\r\nb = 0x10\r\n\r\n',
  'text = """\n[servers.ours]\nx = 1\n"""\nlist = [\n  # note\n  ["servers"],\n]\n',
  '[[jobs]]\n"a=b" = 9223372036854775807\n[servers]\nother = { x = 1 }\n',
])('adding a table to %j and removing it gives the same bytes', (text) => {
  const added = setTomlValue(setTomlValue(text, TABLE, 'x', ['a"b']), [...TABLE, 'env'], 'Y', 'C:\\y');
  expect(added.startsWith(text)).toBe(true);
  expect(parseToml(added).servers.ours).toEqual({ x: ['a"b'], env: { Y: 'C:\\y' } });
  expect(removeTomlTable(added, TABLE)).toBe(text);
});

test('a value is replaced where it stands, and an equal one keeps its spelling', () => {
  const around = (pair) => `[ servers . "ours" ] # mine\n${pair}\nz = 1\n\n# next\n[next]\nx = 1\n`;
  const text = around("x = [\n  'old',\n]");
  expect(setTomlValue(text, TABLE, 'x', ['old'])).toBe(text);
  expect(setTomlValue(text, TABLE, 'x', 'new')).toBe(around('x = "new"'));
  expect(removeTomlTable(text, TABLE)).toBe('\n# next\n[next]\nx = 1\n');
});

test('an inline table is not edited', () => {
  const text = 'servers = { ours = { x = 1 } }\n';
  expect(setTomlValue(text, TABLE, 'x', 2)).toBeUndefined();
  expect(removeTomlTable(text, TABLE)).toBeUndefined();
});

test('a fault is reported by its line, without quoting the file', () => {
  expect(() => parseTomlFile('c.toml', 'a = 1\nkey = secret\n')).toThrow(
    /^c\.toml, line 2: this is not valid TOML\. Correct it, then try again\.$/,
  );
});
