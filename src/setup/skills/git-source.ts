import path from 'node:path';
import { UsageError } from '../../base/errors.ts';
import { git, GitError } from '../../repo/git/run.ts';

export interface GitSource {
  url: string;
  ref?: string;
  subfolder?: string;
}

/** Takes `URL`, `URL#subfolder`, and the address of a folder's page, as in `.../tree/main/skills/pdf`. */
export function parseGitSource(source: string): GitSource | undefined {
  const [, site, ref, page] =
    /^(https:\/\/[^/]+\/[^/]+\/[^#]+?)(?:\/-)?\/tree\/([^/]+)\/?(.*)$/.exec(source) ?? [];
  if (site) return { url: site, ref, subfolder: page };
  const [url = '', subfolder] = source.split('#');
  return /^(\w+:\/\/|[\w.-]+@[\w.-]+:)|[^/]\.git\/?$/.test(url) ? { url, subfolder } : undefined;
}

/** Resolves to a zip file in `workDir`. Using an archive instead of a checkout lets `unzip` enforce the size limits. */
export async function fetchArchive(
  { url, ref, subfolder = '' }: GitSource,
  workDir: string,
): Promise<string> {
  const [clone, archive] = [path.join(workDir, 'clone'), path.join(workDir, 'skill.zip')];
  const branch = ref ? [`--branch=${ref}`] : [];
  const tree = `HEAD:${subfolder.replace(/^\.?\/|\/$/g, '')}`;
  try {
    await git('.', ['clone', '--quiet', '--bare', '--depth=1', ...branch, '--', url, clone], {
      env: { GIT_ALLOW_PROTOCOL: 'file:git:http:https:ssh' },
    });
    await git(clone, ['--git-dir=.', 'archive', '--format=zip', `--output=${archive}`, tree]);
    return archive;
  } catch (error) {
    if (!(error instanceof GitError)) throw error;
    throw new UsageError(
      `Git could not fetch the skill. Check the address and the subfolder.\n${error.message}`,
    );
  }
}
