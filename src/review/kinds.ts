/** The built-in kinds of review. The name of any agent file also works as a kind. */
export const REVIEW_KINDS = ['code', 'security', 'artifact', 'plan'];
