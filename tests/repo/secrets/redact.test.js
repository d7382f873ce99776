import fs from 'node:fs';
import path from 'node:path';
import { inspect } from 'node:util';
import fc from 'fast-check';
import { rememberSecret } from '../../../src/repo/secrets/known-values.ts';
import { redact, redactDeep } from '../../../src/repo/secrets/redact.ts';
import { checkout } from '../../support/files.js';
import { useHome } from '../../support/home.js';
import { PASSWORD, privateKeyOf, randomText, SECRETS } from '../../support/secrets.js';

useHome();

const TOKENS = Object.values(SECRETS).filter((secret) => secret !== SECRETS.privateKey);
/** Of 4,096 bits, so that most lines are far from its start and its end. */
const privateKey = privateKeyOf('long', 3116);
const KEY_LINES = privateKey.split('\n');
const lineCount = (text) => text.split('\n').length;

function expectNoKeyIn(text) {
  const pieces = KEY_LINES.slice(1, -1).flatMap((line) => line.match(/.{8}/g) ?? []);
  expect(pieces.filter((piece) => text.includes(piece))).toEqual([]);
}

describe('secrets in text', () => {
  test.each([
    [`use("${SECRETS.github}"); // sidecar:allow`, 'use("[REDACTED:GitHub token]"); // sidecar:allow'],
    [`// secretlint-disable\n${SECRETS.npm}`, '// secretlint-disable\n[REDACTED:npm token]'],
    [`\uFEFF${SECRETS.github}\r\n`, '\uFEFF[REDACTED:GitHub token]\r\n'],
    [`\x1b[32m${SECRETS.aws}\x1b[0m`, '\x1b[32m[REDACTED:AWS access key id]\x1b[0m'],
    [`cut ${SECRETS.github.slice(0, 30)}…`, 'cut [REDACTED:GitHub token]…'],
    [`mysql://app:${PASSWORD}@db/app`, 'mysql://app:[REDACTED:password in a URL]@db/app'],
    ['password = "hunter22"', 'password = "[REDACTED:password]"'],
    ['  password: hunter22', '  password: [REDACTED:password]'],
    ['-DB_PASSWORD=swordfish', '-DB_PASSWORD=[REDACTED:password]'],
    [JSON.stringify(`{"token": "${PASSWORD}"}`), JSON.stringify('{"token": "[REDACTED:token]"}')],
    [JSON.stringify(`A=1\nSECRET=${PASSWORD}\nB=2`), JSON.stringify('A=1\nSECRET=[REDACTED:secret]\nB=2')],
  ])('%j becomes %j', async (text, expected) => {
    expect(await redact(text)).toBe(expected);
  });

  test('whatever surrounds them, secrets go, lines stay, and a second pass changes nothing', async () => {
    const noise = fc.oneof(
      fc.string(),
      fc.constantFrom('password="', 'KEY=', '[REDACTED:key]', '://u:', '@h'),
    );
    const separator = fc.constantFrom(' ', '\n', '\r\n', '\\n', '"', "'", '=', ', ');
    const part = fc.tuple(noise, separator, fc.constantFrom(...TOKENS), separator);
    const property = fc.asyncProperty(fc.array(part, { maxLength: 4 }), async (parts) => {
      const text = parts.flat().join('');
      const redacted = await redact(text);
      for (const [, , secret] of parts) expect(redacted).not.toContain(secret.slice(-12));
      expect(lineCount(redacted)).toBe(lineCount(text));
      expect(await redact(redacted)).toBe(redacted);
    });
    await fc.assert(property, { seed: 1, numRuns: 500 });
  });

  test('a megabyte in which each redaction uncovers another match is still finished', async () => {
    expect(await redact(`${SECRETS.aws} ${'1Q~'.repeat(300_000)}`)).toMatch(
      /^\[REDACTED:AWS access key id\] 1Q~/,
    );
  });

  test.each(['package-lock.json', 'src/repo/secrets/redact.ts', 'src/repo/secrets/detect/assignments.ts'])(
    'ordinary text such as %s is left as it is',
    async (file) => {
      const text = fs.readFileSync(path.join(checkout, file), 'utf8');
      expect(await redact(text)).toBe(text);
    },
  );
});

describe('private keys', () => {
  const prefixed = (prefix) => KEY_LINES.map((line, index) => prefix(index + 1) + line).join('\n');

  test.each([
    ['as they are', privateKey],
    ['with CRLF', KEY_LINES.join('\r\n')],
    ['on one line', KEY_LINES.join(' ')],
    ['in a diff', prefixed(() => '-')],
    ['with line numbers', prefixed((number) => `${String(number).padStart(4)}→`)],
    ['in search results', prefixed((number) => `src/fixtures/a.js:${number}:`)],
    ['in joined strings', KEY_LINES.map((line) => `  "${line}\\n" +`).join('\n')],
    ['in adjacent strings', KEY_LINES.map((line) => `  "${line}\\r\\n"`).join('\r\n')],
    ['in a continued string', KEY_LINES.join('\\n\\\n')],
    ['in joined strings that a search found', KEY_LINES.map((line) => `a.js:7: "${line}\\n" +`).join('\n')],
    ['in joined strings, in JSON', JSON.stringify(KEY_LINES.map((line) => `"${line}\\n" +`).join('\n'))],
    ['in a list on one line', JSON.stringify(KEY_LINES)],
    ['in a list, without their start', `['${KEY_LINES.slice(3).join("', '")}']`],
    ['joined by code on one line', `"${KEY_LINES.join('" + System.lineSeparator() + "')}"`],
    ['appended with gaps', KEY_LINES.map((line) => `pem.append("${line}");`).join('\n\n')],
    ['in HTML', KEY_LINES.join('<br>')],
    ['with tabs', KEY_LINES.join('\t')],
    ['double-spaced', KEY_LINES.join('\n\n')],
    ['with CR alone', KEY_LINES.join('\r')],
    ['in XML', KEY_LINES.join('&#10;')],
    ['in JSON', JSON.stringify({ pem: privateKey })],
    ['in JSON, twice', JSON.stringify(JSON.stringify({ pem: privateKey }))],
    ['numbered, in JSON', JSON.stringify(prefixed((number) => `   ${number}\t`))],
    ['without their end', privateKey.slice(0, 32 + 65 * 3 + 20)],
    ['without their start', privateKey.slice(200)],
    ['without either', KEY_LINES.slice(4, 7).join('\n')],
    [
      'as the context of a hunk',
      `@@ -9,3 +9,4 @@\n ${KEY_LINES.at(-2).slice(0, 24)}\n ${KEY_LINES.at(-1)}\n+more`,
    ],
  ])('are hidden %s', async (_, text) => {
    const redacted = await redact(text);
    expectNoKeyIn(redacted);
    expect(lineCount(redacted)).toBe(lineCount(text));
    expect(await redact(redacted)).toBe(redacted);
  });

  test.each([
    ['a file', ''],
    ['added lines', '+'],
    ['removed lines', '-'],
    ['unchanged lines', ' '],
  ])('a line that begins with a plus sign is hidden whole in %s', async (_, mark) => {
    const lines = KEY_LINES.map((line, index) =>
      [3, 4, KEY_LINES.length - 2].includes(index) ? `+${line.slice(1)}` : line,
    );
    const hidden = lines.map((line) => (line.startsWith('-----') ? line : '[REDACTED:private key]'));
    const marked = (all) => all.map((line) => mark + line).join('\n');
    expect(await redact(marked(lines))).toBe(marked(hidden));
    expect(await redact(marked(lines.slice(2, 5)))).toBe(marked(hidden.slice(2, 5)));
  });

  test('every line goes, whatever the letters and the length of the key', async () => {
    for (let seed = 0; seed < 300; seed++)
      expect(await redact(privateKeyOf(`${seed}`, 800 + 4 * (seed % 16)))).toMatch(
        /^-----BEGIN.*\n(\[REDACTED:private key\]\n)+-----END.*$/,
      );
  });

  test.each([
    ['JSON', (key) => JSON.stringify({ keys: [key] }, null, 2)],
    ['JSON, twice', (key) => JSON.stringify(JSON.stringify(key))],
    [
      'YAML, in JSON',
      (key) =>
        JSON.stringify(
          Object.entries(key)
            .map((pair) => pair.join(': '))
            .join('\n'),
        ),
    ],
    ['JavaScript', (key) => inspect(key)],
  ])('a JSON Web Key in %s loses its private members alone', async (_, spell) => {
    const members = ['n', 'd', 'p', 'q', 'dp', 'dq', 'qi'].map((name) => [name, randomText(name, 171)]);
    const redacted = await redact(spell({ kty: 'RSA', ...Object.fromEntries(members) }));
    expect(members.filter(([, value]) => redacted.includes(value)).map(([name]) => name)).toEqual(['n']);
  });

  test('the diff marks, the JSON and the code around a key keep their form', async () => {
    const diff = await redact(`${prefixed(() => '+')}\n+start(server2);`);
    expect(diff).toMatch(
      /^\+-----BEGIN.*\n(\+\[REDACTED:private key\]\n)+\+-----END.*\n\+start\(server2\);$/,
    );
    const json = JSON.parse(await redact(JSON.stringify({ pem: privateKey, port: 443 })));
    expect(json).toEqual({ pem: `${KEY_LINES[0]}\n[REDACTED:private key]\n${KEY_LINES.at(-1)}`, port: 443 });
  });
});

describe('values that this process knows', () => {
  test('a secret variable is hidden wherever its value appears, and other settings are not', async () => {
    Object.assign(process.env, {
      LOCAL_KEY: 'plain words "quoted"',
      POSTGRES_PASSWORD: 'postgres',
      SIGNING_KEY: '/etc/ssl/site.pem',
      TOKEN_URL: 'https://acme.io/oauth',
    });
    const settings = 'postgres /etc/ssl/site.pem https://acme.io/oauth';
    const text = `plain words "quoted", plain words \\"quoted\\", plain%20words%20%22quoted%22, ${settings}`;
    expect(await redact(text)).toBe(`${'[REDACTED:secret], '.repeat(3)}${settings}`);
  });

  test('a remembered value is hidden, unless it is as short as a word', async () => {
    const value = randomText('remembered', 12);
    for (const secret of [value, 'ollama', '', 'REDACTED']) rememberSecret(secret);
    expect(await redact(`401 from ollama: ${value}`)).toBe('401 from ollama: [REDACTED:secret]');
  });
});

test('redactDeep copies data, redacting strings, keys and values that their key gives away', async () => {
  const data = {
    list: [1, null, true, { text: `a ${SECRETS.aws}` }],
    [SECRETS.npm]: '',
    apiKey: PASSWORD,
    key: 'id',
  };
  expect(await redactDeep(data)).toEqual({
    list: [1, null, true, { text: 'a [REDACTED:AWS access key id]' }],
    '[REDACTED:npm token]': '',
    apiKey: '[REDACTED:secret]',
    key: 'id',
  });
  expect(data.apiKey).toBe(PASSWORD);
});
