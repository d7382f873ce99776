/** What a name says its value is. A plain `key` is as often a map's or a cache's as a secret one. */
export type Role = 'password' | 'secret' | 'token' | 'key';

const ROLES: [Role, RegExp][] = [
  ['password', /(?:password|passwd|passphrase|_pass|_pwd)$/],
  [
    'secret',
    /(?:secret|credentials?|(?:api|access|secret|private|auth|sign(?:ing)?|encryption|master)_?key)$/,
  ],
  ['token', /(?:token|(?:^|_)auth|_pat)$/],
  ['key', /(?:^|_)key$/],
];

/** Suffixes that do not change a name's role, as in `SECRET_KEY_BASE` and `apiKey2`. */
const QUALIFIER = /(?:_(?:base|value|string|hex|prod|production|live|dev|staging)|_?\d+)$/;
const NOT_SECRET =
  /(?:^|_)(?:public|pub|publishable|site|cache|page|next|continuation|idempotency|partition|sort|storage|hash|hashed|etag|gpg)_?(?:key|token|password)$/;

export function roleOf(name: string): Role | undefined {
  const words = name
    .replace(/([a-z\d])([A-Z])/g, '$1_$2')
    .replaceAll('-', '_')
    .toLowerCase()
    .replace(QUALIFIER, '');
  return NOT_SECRET.test(words) ? undefined : ROLES.find(([, pattern]) => pattern.test(words))?.[0];
}
