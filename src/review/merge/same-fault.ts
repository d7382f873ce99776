import type { Finding } from '../findings/report.ts';
import { SECRET_SCAN } from '../findings/secret-findings.ts';
import { faultKindsOf } from './fault-kinds.ts';
import { areNearby, quoteSameCode } from './place.ts';
import { type Terms, termsOf, wordsOf } from './terms.ts';
import { isSameWording, likeness } from './wording.ts';

/** The similarity that two findings on the same code need, ignoring that code's identifiers. */
const SAME_COMPLAINT = 0.15;
const REPEAT = 0.8;
/** Many different bugs have these symptoms, so sharing one does not make two scenarios similar. */
const SYMPTOMS = /\b(null|nil|none|undefined|crash\w*|panic\w*|exception|typeerror|attacker)\b/gi;

/**
 * Whether two findings report the same bug. They may come from reviews of different versions of the file. In doubt the
 * answer is no: a wrong no shows a bug twice, but a wrong yes hides one.
 */
export function isSameFault(a: Finding, b: Finding): boolean {
  if (isSecret(a) || isSecret(b)) return a.id === b.id;
  if (a.file !== b.file || nameOtherKinds(a, b)) return false;
  if (quoteSameCode(a, b)) return makeSameComplaint(a, b);
  if (!areNearby(a, b) || blameOtherNames(a, b)) return false;
  return isSameWording(statement(a), statement(b)) && !isSecondFinding(a, b);
}

/** The stricter test for findings of one review, where line numbers can be trusted. */
export function isDuplicate(a: Finding, b: Finding): boolean {
  return !isSecret(a) && areNearby(a, b) && isSameFault(a, b) && !isSecondFinding(a, b);
}

export function statement({ title, scenario }: Finding): string {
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
function nameOtherKinds(a: Finding, b: Finding): boolean {
  if ([a, b].some(({ title }) => faultKindsOf(title).size === 0)) return false;
  return isNewsTo(b, a, faultKindsOf) || isNewsTo(a, b, faultKindsOf);
}

/** "`user` may be null" and "`order` may be null" are two bugs, even on one line. */
function blameOtherNames(a: Finding, b: Finding): boolean {
  const code = codeOf(a, b);
  const namesIn = (text: string) => new Set([...wordsOf(text).keys()].filter((word) => code.has(word)));
  return isNewsTo(b, a, namesIn) && isNewsTo(a, b, namesIn);
}

/** Whether `thingsIn` finds terms in the title of `finding`, and `other` mentions none of them. */
function isNewsTo(other: Finding, finding: Finding, thingsIn: (text: string) => Set<string>): boolean {
  const named = [...thingsIn(finding.title)];
  const known = thingsIn(statement(other));
  return named.length > 0 && !named.some((thing) => known.has(thing));
}

/** Any two findings on the same code share its identifiers, so only their other words are compared. */
function makeSameComplaint(a: Finding, b: Finding): boolean {
  if (statement(a) === statement(b)) return true;
  const code = codeOf(a, b);
  return !blameOtherNames(a, b) && likeness(complaint(a, code), complaint(b, code)) >= SAME_COMPLAINT;
}

function complaint({ title, scenario }: Finding, code: Terms): Terms {
  const terms = termsOf(`${title}\n${scenario.replace(SYMPTOMS, '')}`);
  return new Map([...terms].filter(([term]) => !code.has(term)));
}

/** When one model reports two different lines, it means two bugs, unless the wording is nearly identical. */
function isSecondFinding(a: Finding, b: Finding): boolean {
  return a.line !== b.line && a.foundBy.some((model) => b.foundBy.includes(model)) && !isRepeat(a, b);
}

function isRepeat(a: Finding, b: Finding): boolean {
  return likeness(termsOf(statement(a)), termsOf(statement(b))) >= REPEAT;
}

function codeOf(a: Finding, b: Finding): Terms {
  return wordsOf(`${a.evidence}\n${b.evidence}`);
}
