import { matchesOf, type Secret, type Span, spanOf, tokenSearch } from './secret.ts';
import { isPlaceholder, looksRandom } from './values.ts';

/**
 * The rules of secretlint's preset that we run, and the text that is worth showing to each.
 *
 * Secretlint sees only these candidates, never a whole text. Most texts have none, so it is seldom even loaded;
 * comments cannot switch it off; and its profiler, which keeps every mark of every run, stays small.
 */
const VENDORS = [
  { rule: 'github', kind: 'GitHub token', candidate: /(?:gh[pousr]|github_pat)_\w{20,}/ },
  { rule: 'npm', kind: 'npm token', candidate: /npm_[A-Za-z\d]{20,}/ },
  { rule: 'slack', kind: 'Slack token', candidate: /(?:xox[abopr]|xapp)-\d[A-Za-z\d-]{20,}/ },
  { rule: 'slack', kind: 'Slack webhook', candidate: /https:\/\/hooks\.slack\.com\/services\/[\w/]{20,}/ },
  { rule: 'openai', kind: 'OpenAI key', candidate: /sk-[\w-]{20,90}T3BlbkFJ[\w-]{20,}/ },
  { rule: 'anthropic', kind: 'Anthropic key', candidate: /sk-ant-api[\w-]{20,}/ },
  { rule: 'linear', kind: 'Linear key', candidate: /lin_api_\w{20,}/ },
  { rule: 'sendgrid', kind: 'SendGrid key', candidate: /SG\.[\w-]{20,24}\.[\w-]{20,}/ },
  { rule: 'shopify', kind: 'Shopify token', candidate: /shp(?:pa|ca|at|ss)_[A-Za-z\d]{20,}/ },
  { rule: '1password', kind: '1Password token', candidate: /ops_ey[A-Za-z\d+/]{20,}=*/ },
].map((vendor) => ({ ...vendor, candidate: tokenSearch(vendor.candidate) }));

/** Secretlint compares each message of a run with every other. */
const BATCH_SIZE = 500;

interface Candidate {
  rule: string;
  kind: string;
  value: string;
  span: Span;
}

/** The tokens in each text whose format secretlint knows. */
export async function findVendorTokens(texts: readonly string[]): Promise<Secret[][]> {
  const candidates = texts.map(candidatesIn);
  const distinct = [...new Map(candidates.flat().map((found) => [found.value, found])).values()];
  const confirmed = new Set<string>();
  for (let start = 0; start < distinct.length; start += BATCH_SIZE) {
    for (const value of await confirm(distinct.slice(start, start + BATCH_SIZE))) confirmed.add(value);
  }

  return candidates.map((inText) =>
    inText.flatMap(({ kind, value, span }): Secret[] => {
      if (confirmed.has(value)) return [{ kind, confidence: 'certain', spans: [span] }];
      // Cut short, perhaps, or in a newer format.
      return looksRandom(value) ? [{ kind, confidence: 'possible', spans: [span] }] : [];
    }),
  );
}

function candidatesIn(text: string): Candidate[] {
  return VENDORS.flatMap(({ rule, kind, candidate }) =>
    matchesOf(text, candidate)
      .filter(([value]) => !isPlaceholder(value))
      .map((match) => ({ rule, kind, value: match[0], span: spanOf(match) })),
  );
}

async function confirm(candidates: Candidate[]): Promise<string[]> {
  const [{ lintSource }, preset] = await Promise.all([
    import('@secretlint/core'),
    import('@secretlint/secretlint-rule-preset-recommend'),
  ]);
  const ids = new Set(candidates.map(({ rule }) => `@secretlint/secretlint-rule-${rule}`));
  const rules = preset.rules
    .filter(({ meta }) => ids.has(meta.id))
    .map((rule) => ({ id: rule.meta.id, rule }));
  const values = candidates.map(({ value }) => value);
  const { messages } = await lintSource({
    source: { content: values.join('\n'), filePath: 'candidates.txt', contentType: 'text' },
    options: { config: { rules }, noPhysicFilePath: true },
  });
  return messages.flatMap(({ loc }) => values[loc.start.line - 1] ?? []);
}
