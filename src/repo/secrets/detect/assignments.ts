import { type Role, roleOf } from './names.ts';
import { type Confidence, matchesOf, type Secret, spanOf } from './secret.ts';
import { isPlaceholder, looksRandom } from './values.ts';

const KEYWORD = '(?:pass|pwd|secret|token|key|credential|auth|_pat)';
const NAME_END = String.raw`(?<tail>${KEYWORD}[\w-]{0,16})`;
/** In a JSON string a quote has backslashes before it. */
const QUOTE = String.raw`\\{0,3}["'\x60]`;
/** `name = `, `"name": `, `env['name'] = `, `name: string = `, `name := `, `name => `, `env.name ?? ` */
const OPERATOR = String.raw`(?:${QUOTE}\]?)?[ \t]{0,40}(?:(?::[ ]?&?\w{1,10}[ ]?|:)?=>?|:|\?\?|\|\|)[ \t]{0,40}`;

/** The ways to give a name a value. In code an unquoted value is more likely a variable than a literal. */
const FORMS = [
  { literal: true, source: String.raw`${OPERATOR}(?=[bru]?${QUOTE}(?<secret>[^\s"'\x60]{6,}?)${QUOTE})` },
  { literal: true, source: String.raw`>(?<secret>[^\s<>]{6,})</` },
  // .env files and shell: anything up to the next space.
  { literal: true, source: String.raw`=(?<secret>[^\s"'\x60\\]{6,})`, name: /^[A-Z\d_]+$/ },
  { literal: false, source: String.raw`[ ](?<secret>[\w+/][\w+/.~-]{5,}=*)`, name: /^--/ },
  {
    literal: false,
    source: String.raw`${OPERATOR}(?=(?<secret>[\w+/.~!@#$%^*-]{6,}={0,2})(?:[\s"'\x60\\,;&)}]|$))`,
  },
].map(({ source, ...form }) => ({ ...form, pattern: new RegExp(NAME_END + source, 'dgi') }));

const MIN_CERTAIN_LENGTH: Record<Role, number> = { password: 12, secret: 16, token: 20, key: 24 };
const MAX_NAME_LENGTH = 60;

const UUID = /^[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}$/i;
/** Digests, password hashes, sealed values, blockchain addresses, keys meant for browsers, URLs and paths. */
const NOT_SECRET =
  /^(?:(?:sha\d+|md5)[:-]|pbkdf2[_:]|\$(?:2[aby]|argon2\w*|[156])\$|ENC[[(]|0x[\da-f]{40}$|pk_|[a-z]+:\/\/|arn:|[.~]{1,2}\/)|[^ -~]/i;
const VERSION = /^[~^v]?\d+(?:\.\d+){2,12}$/;
const REGULAR_EXPRESSION = /\(\?[:=!<P]|\[\^|a-z|A-Z|0-9/;
const MEMBER_ACCESS = /^[!+~-]*[\w$]{1,30}(?:!?\.#?[\w$]{1,30})+!?$/;
const COUNTING = /abcdef|123456|qwerty/i;

/** Values that only the name they are given marks as secret, in code, JSON, YAML, XML, .env files and flags. */
export function findAssignments(text: string): Secret[] {
  return FORMS.flatMap((form) =>
    matchesOf(text, form.pattern).flatMap((match): Secret[] => {
      const { tail = '', secret = '' } = match.groups ?? {};
      const name = nameStartBefore(text, match.index) + tail;
      const role = roleOf(name);
      if (!role || form.name?.test(name) === false) return [];
      const confidence = judge(secret, role, form.literal);
      return confidence ? [{ kind: role, confidence, spans: [spanOf(match)] }] : [];
    }),
  );
}

function nameStartBefore(text: string, index: number): string {
  let start = index;
  while (index - start < MAX_NAME_LENGTH && /[\w-]/.test(text.charAt(start - 1))) start--;
  const name = text.slice(start, index);
  // Neither the letter of an escape nor the mark of a removed diff line belongs to the name.
  return text[start - 1] === '\\' || /^-(?!-)/.test(name) ? name.slice(1) : name;
}

function judge(value: string, role: Role, isLiteral: boolean): Confidence | undefined {
  if ([NOT_SECRET, VERSION].some((pattern) => pattern.test(value)) || isPlaceholder(value)) return undefined;
  if (/[[(]/.test(value) && REGULAR_EXPRESSION.test(value)) return undefined;
  if (!isLiteral && MEMBER_ACCESS.test(value)) return undefined;
  // A hexadecimal "key" or a UUID "token" is usually an id or a digest, not a secret.
  if (role === 'key' && /^[\da-f-]+$/i.test(value)) return undefined;
  if (role === 'token' && UUID.test(value)) return 'possible';

  if (looksRandom(value)) {
    if (value.length >= MIN_CERTAIN_LENGTH[role] && !COUNTING.test(value)) return 'certain';
    if (role !== 'key' && (isLiteral || value.length >= MIN_CERTAIN_LENGTH.password)) return 'possible';
  }
  return isChosenByPerson(value, role, isLiteral) ? 'possible' : undefined;
}

/** Whether it looks like a chosen password. Labels and variable names are words too, but seldom have digits or symbols. */
function isChosenByPerson(value: string, role: Role, isLiteral: boolean): boolean {
  if (role === 'key' || value.startsWith('/')) return false;
  if (!isLiteral)
    return role === 'password' && /^[a-z].*(?:\d|[!@#%^*])/i.test(value) && !/pass/i.test(value);
  if (/[\d!@#%^&*]/.test(value)) return role === 'password' || value.length >= MIN_CERTAIN_LENGTH.password;
  return (
    role !== 'token' && !/pass|pwd|secret|key|cred|^(?:string|include|same-origin|required)$/i.test(value)
  );
}
