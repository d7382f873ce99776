import { generateKeyPairSync } from 'node:crypto';
import { scanChange } from '../../../src/repo/secrets/scan.ts';
import { PASSWORD, randomText, SECRETS } from '../../support/secrets.js';

const TYPES = { '+': 'added', '-': 'removed', ' ': 'context' };

/** A changed file from lines in diff notation. */
function patched(path, diffLines, firstLine = 1) {
  let next = firstLine;
  const lines = diffLines.map((line) => ({
    type: TYPES[line[0]],
    line: line[0] === '-' ? next : next++,
    text: line.slice(1),
  }));
  return { path, status: 'modified', kind: 'text', hunks: [{ lines }] };
}

const added = (path, text, firstLine) => patched(path, text.replace(/^/gm, '+').split('\n'), firstLine);
const scan = async (files, options) => (await scanChange({ files }, options)).hits;
const kindsIn = async (text) => (await scan([added('a.txt', text)])).map(({ kind }) => kind);
const hex = (length) => randomText('hex', length, '0123456789abcdef');
const UUID = [8, 4, 4, 4, 12].map((length) => randomText(`${length}`, length, '0123456789abcdef')).join('-');

describe('what is a hit', () => {
  test.each([
    ['github', 'GitHub token'],
    ['githubFineGrained', 'GitHub token'],
    ['aws', 'AWS access key id'],
    ['google', 'Google API key'],
    ['stripe', 'Stripe key'],
    ['openai', 'OpenAI key'],
    ['anthropic', 'Anthropic key'],
    ['openrouter', 'OpenRouter key'],
    ['huggingFace', 'Hugging Face token'],
    ['gitlab', 'GitLab token'],
    ['slack', 'Slack token'],
    ['npm', 'npm token'],
    ['sendgrid', 'SendGrid key'],
    ['shopify', 'Shopify token'],
    ['linear', 'Linear key'],
    ['jwt', 'JSON Web Token'],
    ['privateKey', 'private key'],
  ])('a %s secret is one hit, alone or under a telling name', async (name, kind) => {
    expect(await kindsIn(SECRETS[name])).toEqual([kind]);
    expect(await kindsIn(`const apiKey = \`${SECRETS[name]}\`;`)).toEqual([kind]);
    expect(await kindsIn(JSON.stringify({ log: `first\n${SECRETS[name]}\nlast` }))).toEqual([kind]);
  });

  test.each([
    [`const dbPassword = '${PASSWORD}';`, 'password'],
    [`const secret: string = "${PASSWORD}"`, 'secret'],
    [`token := "${PASSWORD}"`, 'token'],
    [`{"client_secret":"${PASSWORD}"}`, 'secret'],
    [`  api-key: ${PASSWORD}`, 'secret'],
    [`export DB_PASS=k9(${PASSWORD}&,`, 'password'],
    [`SECRET_KEY_BASE=${hex(64)}`, 'secret'],
    [`MAILGUN_KEY=${PASSWORD}`, 'key'],
    [`aws_secret_access_key = ${randomText('aws', 20)}/${randomText('more', 19)}`, 'secret'],
    [`env['AUTH_TOKEN'] = '${hex(32)}'`, 'token'],
    [`const key = process.env.API_KEY ?? '${PASSWORD}';`, 'secret'],
    [`<password>${PASSWORD}</password>`, 'password'],
    [`deploy --token ${PASSWORD}`, 'token'],
    [`//packages.example.com/:_authToken=${PASSWORD}`, 'token'],
    [`curl -H "Authorization: Bearer ${PASSWORD}"`, 'authorization header'],
    [`postgres://app:${PASSWORD}@db:5432/app`, 'password in a URL'],
    [['redis://', 'Winter2031@cache.acme.io'].join(':'), 'password in a URL'],
    [`AccountName=acme;AccountKey=${randomText('azure', 86)}==;`, 'Azure key'],
    [`ops_${btoa(JSON.stringify({ id: randomText('1password', 91) }))}`, '1Password token'],
    [JSON.stringify({ kty: 'OKP', x: randomText('x', 43), d: randomText('d', 43) }), 'private key'],
    [`tls.key: ${btoa(SECRETS.privateKey)}`, 'private key'],
    [`https://hooks.slack.com/services/T${hex(8)}/B${hex(8)}/${PASSWORD}`, 'Slack webhook'],
  ])('%s', async (line, kind) => {
    expect(await kindsIn(line)).toEqual([kind]);
  });

  test.each([
    ['ed25519', {}, { type: 'pkcs8' }],
    ['ec', { namedCurve: 'P-256' }, { type: 'sec1' }],
    ['ec', { namedCurve: 'P-256' }, { type: 'pkcs8', cipher: 'aes-128-cbc', passphrase: 'p' }],
    ['rsa', { modulusLength: 1024 }, { type: 'pkcs1', cipher: 'aes-128-cbc', passphrase: 'p' }],
  ])('a private %s key %j %j is a hit and its public half is not', async (type, options, form) => {
    const { privateKey, publicKey } = generateKeyPairSync(type, options);
    expect(await kindsIn(privateKey.export({ format: 'pem', ...form }))).toEqual(['private key']);
    expect(await kindsIn(publicKey.export({ format: 'pem', type: 'spki' }))).toEqual([]);
  });

  test.each([
    `ghp_${'x'.repeat(36)}`,
    ['AKIA', 'IOSFODNN7EXAMPLE'].join(''),
    ['sk_test', '4eC39HqLyjWDarjtT1zdp7dc'].join('_'),
    'OPENAI_API_KEY=sk-your-key-goes-here',
    'password: ${{ secrets.DB_PASSWORD }}',
    'API_TOKEN=$CI_JOB_TOKEN',
    'const token = await refreshOAuth2AccessToken(user);',
    'const apiKey = config.providers.s3.apiKey;',
    'password = "correct-password-1"',
    'tokenEndpoint: "https://login.acme.io/oauth2/v2.0/token"',
    `"integrity": "sha512-${randomText('lock', 86)}=="`,
    `const cacheKey = '${hex(40)}';`,
    `{ key: '${UUID}', token: '${UUID}' }`,
    `publicKey: '${PASSWORD}'`,
    `password_hash: '$2b$10$${randomText('bcrypt', 53)}'`,
    'HOST_PAT = r"(?:[a-fA-F0-9]{2}|%[0-7]+)*"',
    'postgres://postgres:postgres@localhost/app',
    'https://user:password@proxy.acme.io',
    'mysql://${USER}:${PASSWORD}@db.acme.io',
    "if (pem.startsWith('-----BEGIN RSA PRIVATE KEY-----')) return parseTraditionalOpenSslPrivateKey(pem);",
    'class="task-list-item-checkbox-container-with-long-name"',
  ])('%s passes', async (line) => {
    expect(await kindsIn(line)).toEqual([]);
  });
});

describe('which lines count', () => {
  test('a hit gives its place and commit, and no part of the secret', async () => {
    const file = { ...added('src/a.js', `\n\nuse('${SECRETS.github}');`, 10), commit: 'abc1234' };
    const id = expect.stringMatching(/^[\da-f]{8}$/);
    expect(await scan([file])).toEqual([
      { id, valueId: id, file: 'src/a.js', line: 12, kind: 'GitHub token', commit: 'abc1234' },
    ]);
  });

  test('removed and unchanged lines are not hits', async () => {
    expect(await scan([patched('a', [`-${SECRETS.aws}`, ` ${SECRETS.github}`, '+fine'])])).toEqual([]);
  });

  test('a new key is reported at its header, a replaced body at its first new line', async () => {
    const lines = SECRETS.privateKey.split('\n');
    const rotated = lines.map((line) => (line.startsWith('-') ? ' ' : '+') + line);
    const hits = await scan([added('new', SECRETS.privateKey, 5), patched('rotated', rotated, 5)]);
    expect(hits.map(({ line }) => line)).toEqual([5, 6]);
  });

  test('the id follows the secret and the file, not the line', async () => {
    const files = [
      added('a', SECRETS.aws),
      added('a', `moved = "${SECRETS.aws}"`, 40),
      added('b', SECRETS.aws),
      added('a', SECRETS.github),
    ];
    const [original, moved, ...others] = (await scan(files)).map(({ id }) => id);
    expect(moved).toBe(original);
    expect(new Set([original, ...others]).size).toBe(3);
  });

  test('each of thousands of files gets its own hit', async () => {
    const files = Array.from({ length: 3000 }, (_, n) => added(`f${n}`, `ghp_${randomText(`${n}`, 36)}`));
    expect((await scan(files)).map(({ file }) => file)).toEqual(files.map(({ path }) => path));
  });

  test.each([
    'key=',
    'KEY=,',
    'token:"',
    'eyJ-',
    'sk-',
    '://a:',
    'A',
    '\\',
    'secret',
    'Bearer ',
    '-----BEGIN ',
  ])('a secret is found after a megabyte of %j', async (filler) => {
    const line = `${filler.repeat(1_000_000 / filler.length)} ; ${SECRETS.github}`;
    expect(await kindsIn(line)).toEqual(['GitHub token']);
  });
});

describe('clearing a hit', () => {
  test.each([
    '// sidecar:allow',
    '# gitleaks:allow',
    '# pragma: allowlist secret',
    '// secretlint-disable-line',
  ])('%s clears its own line only', async (comment) => {
    const hits = await scan([added('a', `${SECRETS.github} ${comment}\n${SECRETS.npm}`)]);
    expect(hits).toMatchObject([{ line: 2 }]);
  });

  test('a comment on the header clears a whole private key', async () => {
    expect(await kindsIn(SECRETS.privateKey.replace('\n', ' # sidecar:allow\n'))).toEqual([]);
  });

  test('a comment that disables secretlint for a block clears nothing', async () => {
    expect(await kindsIn(`// secretlint-disable\n${SECRETS.github}`)).toEqual(['GitHub token']);
  });

  test('ignore globs skip files and folders', async () => {
    const paths = ['tests/fixtures/.keys', 'src/a.snap', 'pkg/vendor/a.js', 'src/a.js'];
    const files = paths.map((path) => added(path, SECRETS.aws));
    const hits = await scan(files, { ignore: ['tests/fixtures/**', '*.snap', 'vendor/', '', '!x'] });
    expect(hits.map(({ file }) => file)).toEqual(['src/a.js']);
  });
});
