/** Common kinds of bug, each with the phrases that reviewers use for it. */
const KINDS = {
  injection:
    /inject(ion|ed|able)|un(sanitis|sanitiz|escap)ed|parameteri[sz]ed|(interpolat|concatenat)\w+ .{0,30}\b(sql|query|shell|command)/,
  scripting: /\bxss\b|cross-site scripting|script (tag|injection)/,
  traversal: /(path|directory) traversal|\.\.\/|(outside|escapes?) (of )?the \w* ?(directory|folder|root)/,
  forgery: /\b[cs]srf\b|request forgery/,
  access:
    /\bauthori[sz]|unauth(ori|enticated)|\bidor\b|(permission|ownership|access) (check|control)|(another|other) user/,
  timing: /timing (attack|side|leak)|constant[- ]time/,
  await:
    /\b(un)?await(ed|ing)?\b(?! \w+[.(])|fire-and-forget|(floating|pending|unresolved) promise|unhandled (promise )?rejection/,
  race: /\brac(e|es|y)\b|concurren|simultaneous|thread[- ]safe|\batomic|toctou/,
  deadlock: /deadlock/,
  absent:
    /\b(null|nil|undefined|none)[- ](check|deref|pointer|reference|guard|access)|\b(is|be|are|returns?|being|on|of) (null|nil|undefined)\b|nullpointer|nonetype|\bnpe\b|optional chaining/,
  bounds:
    /off[- ]by[- ]one|out[- ]of[- ](bounds|range)|(past|beyond) the (end|last)|one (\w+ )?too (many|few|far)|\b(one|an) extra\b|indexerror/,
  zero: /divi\w+ by zero|zerodivision/,
  overflow: /overflow|wraps? around/,
  leak: /(memory|resource|handle|connection|descriptor|socket|listener|goroutine)s? (is |are )?leak|(never|not) (closed|released|freed)|unclosed/,
  swallowed:
    /swallow|empty catch|(error|exception|failure)s? (is |are )?(silently )?(ignored|discarded)|(ignores|discards) (the |all )?(error|exception)/,
  inverted: /\binver(t|sion)|\breversed\b|backwards|opposite|wrong way/,
  letterCase: /case[- ](in)?sensitiv|(lower|upper)[- ]?case|casing/,
  hardcoded: /hard[- ]?cod/,
  endless: /(infinite|endless|unbounded) (loop|recursion)|never (ends|terminates)|(loops?|spins?) forever/,
  stale: /\bstale\b|outdated|invalidat/,
  signature: /signature|(missing|required|wrong|without) (\w+ )?(argument|parameter)|compil(e|ation)/,
  naming: /\btypo|misspel|spelling/,
  unused: /\bunused\b|never (used|read)|dead code|unreachable/,
};

export function bugKindsOf(text: string): Set<string> {
  const lower = text.toLowerCase();
  return new Set(Object.entries(KINDS).flatMap(([kind, wording]) => (wording.test(lower) ? kind : [])));
}
