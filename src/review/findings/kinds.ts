/** One review that does the work of two kinds, so that finished work needs no second look at its commit. */
export const CODE_AND_SECURITY = 'code+security';

/** The built-in kinds of review. The name of any agent file also works as a kind. */
export const REVIEW_KINDS = ['code', 'security', CODE_AND_SECURITY, 'artifact', 'plan'];

/** Whether a review of `reviewKind` stands for one of `kind`. */
export function coversKind(reviewKind: string, kind: string): boolean {
  if (reviewKind === CODE_AND_SECURITY && (kind === 'code' || kind === 'security')) return true;
  return reviewKind === kind || reviewKind === 'all';
}
