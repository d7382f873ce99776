import { parse } from 'jsonc-parser';
import { jsonFile } from '../../../src/hosts/kit/json-file.ts';
import { serverEntry } from '../../../src/hosts/kit/server-entry.ts';

const NEW = { created: false, blanks: {}, checksums: [] };
const file = jsonFile({ file: 'settings.jsonc', holds: 'MCP server', comments: true }, [
  serverEntry({ command: 'sh', args: [], env: {} }),
]);

test.each([
  '// mine\n{}\n',
  '{\n  // mine\n}\n',
  '{ /* mine */ }',
  '{\n  "url": "http://a/*,}" // mine\n}\n',
  '{\r\n\t"a": [1,], // mine\r\n}\r\n',
  '{\n  "a": 1,\n  // mine\n}\n',
  '{\n  "mcpServers": {\n    // mine: { "key": "k" }\n  },\n}\n',
  '{ "mcpServers": { "x": {} /* mine */ } }',
])(
  'comments survive an install, are not stored in the install record, and the same bytes come back: %j',
  (before) => {
    const { text, remember } = file.install(before, NEW);
    const errors = [];

    expect(parse(text, errors, { allowTrailingComma: true }).mcpServers.sidecar.command).toBe('sh');
    expect(errors).toEqual([]);
    expect(text).toContain('mine');
    expect(JSON.stringify(remember)).not.toContain('mine');
    expect(file.uninstall(text, { ...NEW, ...remember }).text).toBe(before);
  },
);

test('a comment stays on its line, and one added beside our entry outlasts it', () => {
  const { text } = file.install('{\n  "a": 1 // one\n}\n', NEW);
  expect(text).toContain('"a": 1, // one\n');

  const edited = text.replace('  "mcpServers"', '  // two\n  "mcpServers"');
  expect(file.uninstall(edited, NEW).text).toBe('{\n  "a": 1 // one\n  // two\n}\n');
});
