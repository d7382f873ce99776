import type { Finding } from '../findings/report.ts';
import { SECRET_SCAN } from '../findings/secret-findings.ts';
import { bugKindsOf } from './bug-kinds.ts';
import { areNearby, quoteSameCode } from './location.ts';
import { type Terms, termsOf, wordsOf } from './terms.ts';
import { isSameWording, similarity } from './wording.ts';

/** The similarity that two findings on the same code need, ignoring that code's identifiers. */
const MIN_SIMILARITY_ON_SAME_CODE = 0.15;
const MIN_SIMILARITY_OF_REPEAT = 0.8;
/** Many different bugs have these symptoms, so sharing one does not make two scenarios similar. */
const SYMPTOMS = /\b(null|nil|none|undefined|crash\w*|panic\w*|exception|typeerror|attacker)\b/gi;

/**
 * Whether two findings report the same bug. They may come from reviews of different versions of the file. In doubt the
 * answer is no: a wrong no shows a bug twice, but a wrong yes hides one.
 */
export function isSameBug(a: Finding, b: Finding): boolean {
  if (isSecret(a) || isSecret(b)) return a.id === b.id;
  if (a.file !== b.file || nameDifferentBugKinds(a, b)) return false;
  if (quoteSameCode(a, b)) return describeSameProblem(a, b);
  if (!areNearby(a, b) || blameDifferentIdentifiers(a, b)) return false;
  return isSameWording(descriptionOf(a), descriptionOf(b)) && !areSeparateReportsByOneModel(a, b);
}

/** The stricter test for findings of one review, where line numbers can be trusted. */
export function isDuplicate(a: Finding, b: Finding): boolean {
  return !isSecret(a) && areNearby(a, b) && isSameBug(a, b) && !areSeparateReportsByOneModel(a, b);
}

export function descriptionOf({ title, scenario }: Finding): string {
  return `${title}\n${scenario}`;
}

/** All secrets are worded alike and quote nothing, so only the id tells them apart. */
function isSecret({ foundBy }: Finding): boolean {
  return foundBy.includes(SECRET_SCAN);
}

/**
 * Whether the findings name different kinds of bug. Titles decide, since a scenario also names consequences: a missing
 * await ends in an undefined value.
 */
function nameDifferentBugKinds(a: Finding, b: Finding): boolean {
  if ([a, b].some(({ title }) => bugKindsOf(title).size === 0)) return false;
  return omitsTitleTerms(b, a, bugKindsOf) || omitsTitleTerms(a, b, bugKindsOf);
}

/** "`user` may be null" and "`order` may be null" are two bugs, even on one line. */
function blameDifferentIdentifiers(a: Finding, b: Finding): boolean {
  const code = codeTerms(a, b);
  const namesIn = (text: string) => new Set([...wordsOf(text).keys()].filter((word) => code.has(word)));
  return omitsTitleTerms(b, a, namesIn) && omitsTitleTerms(a, b, namesIn);
}

/** Whether `thingsIn` finds terms in the title of `finding`, and `other` mentions none of them. */
function omitsTitleTerms(other: Finding, finding: Finding, thingsIn: (text: string) => Set<string>): boolean {
  const named = [...thingsIn(finding.title)];
  const known = thingsIn(descriptionOf(other));
  return named.length > 0 && !named.some((thing) => known.has(thing));
}

/** Any two findings on the same code share its identifiers, so only their other words are compared. */
function describeSameProblem(a: Finding, b: Finding): boolean {
  if (descriptionOf(a) === descriptionOf(b)) return true;
  const code = codeTerms(a, b);
  return (
    !blameDifferentIdentifiers(a, b) &&
    similarity(problemTerms(a, code), problemTerms(b, code)) >= MIN_SIMILARITY_ON_SAME_CODE
  );
}

function problemTerms({ title, scenario }: Finding, code: Terms): Terms {
  const terms = termsOf(`${title}\n${scenario.replace(SYMPTOMS, '')}`);
  return new Map([...terms].filter(([term]) => !code.has(term)));
}

/** When one model reports two different lines, it means two bugs, unless the wording is nearly identical. */
function areSeparateReportsByOneModel(a: Finding, b: Finding): boolean {
  return a.line !== b.line && a.foundBy.some((model) => b.foundBy.includes(model)) && !isRepeat(a, b);
}

function isRepeat(a: Finding, b: Finding): boolean {
  return similarity(termsOf(descriptionOf(a)), termsOf(descriptionOf(b))) >= MIN_SIMILARITY_OF_REPEAT;
}

function codeTerms(a: Finding, b: Finding): Terms {
  return wordsOf(`${a.evidence}\n${b.evidence}`);
}
