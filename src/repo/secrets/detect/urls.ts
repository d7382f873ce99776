import { matchesOf, type Secret, spanOf } from './secret.ts';
import { isPlaceholder, looksRandom } from './values.ts';

const URL_WITH_PASSWORD =
  /:\\?\/\\?\/(?<user>[^\s:/?#"'`]{0,100}):(?<secret>[^\s/"'`\\]{3,200})@(?<host>[\w.${}-]{1,200})/dg;

const STOCK_PASSWORD =
  /^(?:my|db|test|some|the|user)?[_-]?(?:p[a@]ss(?:w[o0]r?d)?|pwd|secret|token|api[_-]?key|test|admin|root|bar|baz|x-oauth-basic)$/i;
/** A host with no dot is this machine or a neighbouring container. */
const NON_PRODUCTION_HOST =
  /^[^.]*$|^(?:127|0)\.|(?:^|\.)(?:example|localhost|test|invalid|host|domain|foo)(?:\.|$)/i;
const MIN_RANDOM_LENGTH = 10;

export function findUrlPasswords(text: string): Secret[] {
  return matchesOf(text, URL_WITH_PASSWORD).flatMap((match): Secret[] => {
    const { user, secret = '', host = '' } = match.groups ?? {};
    if (secret === user || isPlaceholder(secret) || STOCK_PASSWORD.test(secret)) return [];
    const isRandom = secret.length >= MIN_RANDOM_LENGTH && looksRandom(secret);
    const isInUse = secret.length >= 8 && /[^a-z_]/i.test(secret) && !NON_PRODUCTION_HOST.test(host);
    const confidence = isRandom || isInUse ? 'certain' : 'possible';
    return [{ kind: 'password in a URL', confidence, spans: [spanOf(match)] }];
  });
}
