// Anthropic's prompt cache, by the rules in https://platform.claude.com/docs/en/build-with-claude/prompt-caching.

/** @typedef {{ cache_control?: object }} Block */
/** @typedef {{ tools?: Block[], system?: Block[], messages: { role: string, content: Block[] }[] }} Body */

const MAX_MARKS = 4;
const LOOKBACK_BLOCKS = 20;
const MIN_CACHED_TOKENS = 1024;
const CHARACTERS_PER_TOKEN = 4;
/** As multiples of the price of input. */
const PRICES = { written: 1.25, cached: 0.1 };

/** Gives a function that counts a request's input tokens, and caches what it has marked. */
export function promptCache() {
  const stored = new Set();
  return (/** @type {Body} */ { tools = [], system = [], messages }) => {
    const blocks = [...tools, ...system, ...messages.flatMap(({ content }) => content)];
    const texts = blocks.map((block) => JSON.stringify({ ...block, cache_control: undefined }));
    const prefixes = texts.map((_, index) => texts.slice(0, index + 1).join(''));
    const tokensIn = (prefix = '') => Math.round(prefix.length / CHARACTERS_PER_TOKEN);
    const marks = blocks.flatMap((block, index) => ('cache_control' in block ? index : []));
    if (marks.length > MAX_MARKS)
      throw new Error(`A maximum of ${MAX_MARKS} blocks with cache_control may be provided.`);

    const inReach = marks.flatMap((mark) =>
      prefixes.slice(Math.max(0, mark + 1 - LOOKBACK_BLOCKS), mark + 1),
    );
    const cached = Math.max(
      0,
      ...inReach.filter((prefix) => stored.has(prefix)).map((prefix) => tokensIn(prefix)),
    );
    const marked = marks
      .map((mark) => prefixes[mark])
      .filter((prefix) => tokensIn(prefix) >= MIN_CACHED_TOKENS);
    for (const prefix of marked) stored.add(prefix);
    const written = Math.max(0, tokensIn(marked.at(-1)) - cached);
    const input = tokensIn(prefixes.at(-1));
    return {
      input,
      cached,
      written,
      billed: input - cached - written + cached * PRICES.cached + written * PRICES.written,
    };
  };
}
