import { changedLines, type FileChange } from '../../repo/git/change.ts';
import { fileKind } from '../../repo/git/file-kinds.ts';

const BY_PATH: [RegExp, number][] = [
  [/auth|login|session|token|passw|permission|crypt|secur|payment|billing/, 5],
  [/route|controller|handler|middleware|upload|input|valid|quer|sql|migrat|(^|\/)(api|db)\b/, 4],
  [/\.github\/workflows|\.gitlab-ci|jenkinsfile|dockerfile|\.tf$/, 6],
  [
    /(^|\/)(package\.json|pyproject\.toml|requirements[^/]*\.txt|cargo\.toml|go\.mod|gemfile|pom\.xml|build\.gradle)/,
    5,
  ],
  [/(^|\/)(tests?|spec|__tests__|fixtures|examples)\/|[._](test|spec)\./, -5],
];

const RISKY_CODE =
  /\b(exec|eval|spawn|system|subprocess|innerHTML|query|pickle|deserialize|redirect|password|jwt|cipher|unsafe)|\breq(uest)?\.|admin|authori[sz]|authentic|csrf/i;

const PLAIN_CODE = 2;

/** Whether its name or its changed lines suggest more risk than any code has. */
export function isRisky(file: FileChange): boolean {
  return riskOf(file) > PLAIN_CODE;
}

/** Only the order matters: the riskiest files go first, and are the last to be left out. */
export function riskOf(file: FileChange): number {
  const name = file.path.toLowerCase();
  const kind = fileKind(name);
  if (kind === 'prose' || kind === 'asset') return -10;
  const byPath = BY_PATH.reduce((sum, [pattern, weight]) => sum + (pattern.test(name) ? weight : 0), 0);
  const byContent = changedLines(file).some(({ text }) => RISKY_CODE.test(text)) ? 3 : 0;
  return (kind === 'code' ? PLAIN_CODE : 0) + byPath + byContent;
}
