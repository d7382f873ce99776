import { matchesOf, type Secret, spanOf } from './secret.ts';
import { isPlaceholder, looksRandom } from './values.ts';

/** The private members of a JSON Web Key (RFC 7518, section 6), in JSON, escaped JSON, YAML or source code. */
const PRIVATE_MEMBER =
  /(?<![\w-](?<!\\[nrt]))(?<member>d[pq]?|p|qi?|k)\\{0,3}["']? ?(?::|=>?) ?\\{0,3}["']?(?<secret>[\w-]{22,})/dg;
/** Every private key has one of these, so a key is reported once. */
const MAIN_MEMBERS = ['d', 'k'];

export function findWebKeys(text: string): Secret[] {
  if (!text.includes('kty')) return [];
  return matchesOf(text, PRIVATE_MEMBER).flatMap((match): Secret[] => {
    const { member = '', secret = '' } = match.groups ?? {};
    if (isPlaceholder(secret) || !looksRandom(secret)) return [];
    const confidence = MAIN_MEMBERS.includes(member) ? 'certain' : 'possible';
    return [{ kind: 'private key', confidence, spans: [spanOf(match)] }];
  });
}
