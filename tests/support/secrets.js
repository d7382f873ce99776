import { createHash } from 'node:crypto';

// Realistic fakes, put together at run time so that no file in this repository trips a scanner.

const DIGITS = '0123456789';
const UPPER = 'ABCDEFGHIJKLMNOPQRSTUVWXYZ';
const BASE62 = UPPER + UPPER.toLowerCase() + DIGITS;
const HEX = `${DIGITS}abcdef`;

/** Random-looking text that is the same in every run. */
export function randomText(seed, length, alphabet = BASE62) {
  const bytes = createHash('shake256', { outputLength: length }).update(seed).digest();
  return Array.from(bytes, (byte) => alphabet[byte % alphabet.length]).join('');
}

/** A PEM file that starts as RSA keys do. A generated key would make each run of a test a different one. */
export function privateKeyOf(seed, length) {
  const body = `MIICXAIBAAKBgQ${randomText(seed, length, `${BASE62}+/`)}`.slice(0, length);
  const [begin, end] = ['BEGIN', 'END'].map((word) => `-----${word} RSA PRIVATE KEY-----`);
  return [begin, ...body.match(/.{1,64}/g), end].join('\n');
}

const token = (prefix, length, alphabet) => prefix + randomText(prefix, length, alphabet);
const base64url = (data) => Buffer.from(JSON.stringify(data)).toString('base64url');

/** Each is recognised wherever it stands. All but `privateKey` are one line. */
export const SECRETS = {
  github: token('ghp_', 36),
  githubFineGrained: `${token('github_pat_', 22)}_${randomText('pat', 59)}`,
  aws: token('AKIA', 16, `${UPPER}234567`),
  google: token('AIza', 35),
  stripe: token('sk_live_', 24),
  openai: token('sk-proj-', 74) + token('T3BlbkFJ', 74),
  anthropic: `${token('sk-ant-api03-', 93)}AA`,
  openrouter: token('sk-or-v1-', 64, HEX),
  huggingFace: token('hf_', 34),
  gitlab: token('glpat-', 20),
  slack: [token('xoxb-', 12, DIGITS), randomText('team', 13, DIGITS), randomText('slack', 24)].join('-'),
  npm: token('npm_', 36),
  sendgrid: `${token('SG.', 22)}.${randomText('sendgrid', 43)}`,
  shopify: token('shpat_', 32, HEX),
  linear: token('lin_api_', 40),
  jwt: [base64url({ alg: 'HS256' }), base64url({ sub: 'deploy-bot' }), randomText('jwt', 43)].join('.'),
  privateKey: privateKeyOf('key', 812),
};

/** Recognised only beside a telling name, as in `password = "…"`, or in a URL. */
export const PASSWORD = randomText('password', 24);
