// What a model says beside its findings. It must not pass for a clean review if it names a fault or admits a gap.

const SERIOUS = '(critical|high|blocker|major|p[01])';
const NOT_NONE = String.raw`(?!no\b|none|nothing|n\/a|0)\w`;

const FAULTS = [
  // **Critical:** SQL injection in…
  String.raw`(^|":\s*")[\s\p{P}\d]{0,12}(critical|high)( severity)?[*_\]]* ?[:\]–—-][\s*_]+${NOT_NONE}`,
  // ### Critical, with a list under it
  String.raw`^#+ (critical|high)( severity)?( issues| findings)?\s*\n[\s\p{P}\d]{0,12}${NOT_NONE}`,
  // severity: critical, in JSON, YAML or Markdown
  String.raw`severity["*_]*\s*:[\s"*_]*${SERIOUS}\b(?!\s*(\||\/|or\b))`,
  // 1. SQL injection in a.js (critical)
  String.raw`^[\s\p{P}\d]{1,12}\w.{0,200}\((critical|high)( severity)?\)`,
  // There is a critical SQL injection
  String.raw`\b(there is|there['’]s|found|has|contains|introduces) (a|one) (critical|high[- ]severity) (?!path|section|role)\w`,
].map((source) => new RegExp(source, 'imu'));

const REFUSAL =
  /\b(can ?not|can['’]t|could ?n[o'’]t|unable to|not able to|won['’]t|did ?n[o'’]t) (review|analy[sz]e|help|assist|comply|(see|access) (the|any))\b|\bno review was\b/i;

const PARTIAL_READING =
  /\b(only able to|could only) (read|review|see)\b|\b(could ?n[o'’]t|unable to) (complete|finish) (the|my|this) review\b|\b(diff|change|patch) (is|was|(appears|seems)( to be)?) (truncated|cut off)\b/i;

export function namesSeriousFault(remarks: string): boolean {
  return FAULTS.some((pattern) => pattern.test(remarks));
}

export function declinesToReview(remarks: string): boolean {
  return REFUSAL.test(remarks);
}

export function admitsPartialReading(remarks: string): boolean {
  return PARTIAL_READING.test(remarks);
}
