import { matchesOf, type Secret, spanOf, tokenSearch } from './secret.ts';
import { isPlaceholder, looksRandom } from './values.ts';

interface Format {
  kind: string;
  /** Bound any repeat that may run over the next match's start and then fail, or the search turns quadratic. */
  pattern: RegExp;
  /** For a prefix that ordinary names have too: the match counts only if it looks random. */
  ambiguous?: true;
}

/** The formats that secretlint's preset lacks, or knows in only one of their lengths. */
const FORMATS: Format[] = [
  { kind: 'AWS access key id', pattern: /(?:AKIA|ASIA|ABIA|ACCA)[A-Z\d]{16}\b/ },
  { kind: 'Google API key', pattern: /AIza[\w-]{35}(?![\w-])/ },
  { kind: 'Google OAuth secret', pattern: /GOCSPX-[\w-]{28,}/ },
  { kind: 'Google OAuth token', pattern: /ya29\.[\w.-]{50,}/ },
  { kind: 'Stripe key', pattern: /[sr]k_(?:live|test)_[A-Za-z\d]{20,}/ },
  { kind: 'Stripe webhook secret', pattern: /whsec_[A-Za-z\d+/]{32,}/ },
  { kind: 'OpenRouter key', pattern: /sk-or-v1-[A-Za-z\d]{32,}/ },
  { kind: 'Anthropic key', pattern: /sk-ant-[a-z]{3,5}\d\d-[\w-]{32,}/, ambiguous: true },
  { kind: 'OpenAI key', pattern: /sk-(?:proj|svcacct|admin)-[\w-]{32,}/, ambiguous: true },
  { kind: 'API key', pattern: /sk-[A-Za-z\d]{32,}/, ambiguous: true },
  { kind: 'Groq key', pattern: /gsk_[A-Za-z\d]{48,}/ },
  { kind: 'xAI key', pattern: /xai-[A-Za-z\d]{64,}/ },
  { kind: 'Hugging Face token', pattern: /hf_[A-Za-z\d]{34,}/, ambiguous: true },
  { kind: 'GitLab token', pattern: /gl(?:pat|dt|rt|ptt|cbt|oas)-[\w-]{20,}(?:\.\w+)*/, ambiguous: true },
  { kind: 'PyPI token', pattern: /pypi-AgE[\w-]{50,}/ },
  { kind: 'Docker Hub token', pattern: /dckr_[op]at_[\w-]{27,}/ },
  { kind: 'DigitalOcean token', pattern: /do[opr]_v1_[a-f\d]{64}/ },
  { kind: 'Vault token', pattern: /hv[sb]\.[\w-]{24,}/, ambiguous: true },
  { kind: 'age secret key', pattern: /AGE-SECRET-KEY-1[A-Z\d]{58}/ },
  { kind: 'Azure key', pattern: /(?:Account|SharedAccess)Key=(?<secret>[A-Za-z\d+/]{40,}=*)/ },
  { kind: 'Azure signature', pattern: /sig=(?<secret>[A-Za-z\d%]{43,80}%3[Dd])/ },
  { kind: 'Azure client secret', pattern: /[\w~.]{3}\dQ~[\w~.-]{31,34}(?![\w~.-])/ },
  { kind: 'JSON Web Token', pattern: /eyJ[\w-]{10,500}\.eyJ[\w-]{10,}\.[\w-]{20,}/ },
  // A whole PEM file encoded once more, as Kubernetes and CI variables hold it.
  {
    kind: 'private key',
    pattern: /LS0tLS1CRUdJTiB(?:QUklW|SU0EgUFJJ|FQyBQUklW|PUEVOU1NI)[A-Za-z\d+/]{60,}=*/,
  },
  {
    kind: 'authorization header',
    pattern: /(?:[Bb]earer|Basic|(?<=[Aa]uthorization: )[Tt]oken) (?<secret>[\w+/.~-]{20,}=*)/,
    ambiguous: true,
  },
];

const SEARCHES = FORMATS.map((format) => ({
  ...format,
  pattern: tokenSearch(format.pattern),
}));

/** Finds secrets by their vendor's format, such as a known prefix and length. */
export function findFormats(text: string): Secret[] {
  return SEARCHES.flatMap(({ kind, pattern, ambiguous }) =>
    matchesOf(text, pattern).flatMap((match): Secret[] => {
      const value = match.groups?.secret ?? match[0];
      if (isPlaceholder(value) || (ambiguous && !looksRandom(value))) return [];
      return [{ kind, confidence: 'certain', spans: [spanOf(match)] }];
    }),
  );
}
