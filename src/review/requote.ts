import pMap from 'p-map';
import { fill } from '../base/text/template.ts';
import { type Answer, askModel, type Question } from '../models/ask.ts';
import { checkClaim } from './check.ts';
import { type Claim, parseAnswer } from './findings/answer.ts';
import { isAtLeast } from './findings/severity.ts';
import { isSameWording } from './merge/wording.ts';
import PLACE from './prompts/place.md';
import type { ScopeContext } from './tool-scope.ts';

/**
 * Asks once more about the claims that fail the check. The reply can give a claim a better place or scenario, but
 * cannot withdraw it or lower its severity. There is no `reply` if all claims pass.
 */
export async function requote(
  claims: Claim[],
  question: Omit<Question, 'prompt'>,
  context: ScopeContext,
): Promise<{ claims: Claim[]; reply?: Answer }> {
  const faultOf = async (claim: Claim) => (await checkClaim(claim, question.model.name, context)).reason;
  const faults = await pMap(claims, faultOf, { concurrency: 1 });
  const list = claims.flatMap(({ title, file }, index) =>
    faults[index] ? `- "${title}" in ${file}: ${faults[index]}` : [],
  );
  if (list.length === 0) return { claims };

  const reply = await askModel({ ...question, prompt: fill(PLACE, { claims: list.join('\n') }) });
  const result = [...claims];
  for (const again of parseAnswer(reply.text).claims) {
    const isPlaced = !(await faultOf(again));
    const alike = claims.filter((claim) => isRestated(claim, again));
    const open = alike.filter((claim) => faults[claims.indexOf(claim)] && result.includes(claim));
    const isRepeat = result.some(({ file, evidence }) => file === again.file && evidence === again.evidence);
    const original = open.find(({ title }) => title === again.title) ?? open[0];
    if (original) {
      const severity = isAtLeast(original.severity, again.severity) ? original.severity : again.severity;
      if (isPlaced && (!isRepeat || alike.length === 1))
        result[claims.indexOf(original)] = { ...again, title: original.title, severity };
      else if (severity !== original.severity) result[claims.indexOf(original)] = { ...original, severity };
    } else if (alike.length === 0) result.push(again);
  }
  return { claims: result, reply };
}

function isRestated(a: Claim, b: Claim): boolean {
  return a.title === b.title || isSameWording(`${a.title}\n${a.scenario}`, `${b.title}\n${b.scenario}`);
}
