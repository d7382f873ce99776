import type { PullRequestPlan, PushPlan } from '../shell/publications.ts';
import type { History } from './history.ts';
import { gitIn } from './repository.ts';
import { splitOutput } from './run.ts';

/** The repository's state that decides where a push goes. */
interface PushContext {
  branch: string;
  refs: Map<string, string>;
  config: [key: string, value: string][];
}

/** The commits that a push sends, as `git rev-list` arguments: all that the remote is not known to have. */
export async function pushedRevisions(history: History, plan: PushPlan): Promise<string[]> {
  const context = await readPushContext(history);
  const remote = plan.remote ? remoteNamed(plan.remote, context) : defaultRemote(context);
  const sources = plan.sources ?? defaultSources(remote, context);
  const tips = await Promise.all(
    // A name that does not exist yet is most likely one that the script gives to HEAD first.
    sources.map(async (source) =>
      source.includes('*')
        ? matching(source, context)
        : ((await history.resolve(source)) ?? history.head ?? []),
    ),
  );
  return [...tips.flat(), ...excluding(matching(`refs/remotes/${remote}/*`, context))];
}

/** The commits that a pull request shows. Without any base, all that no remote is known to have. */
export async function proposedRevisions(history: History, plan: PullRequestPlan): Promise<string[]> {
  const context = await readPushContext(history);
  const tip = (plan.head && (await history.resolve(plan.head))) || history.head;
  const base = baseCandidates(plan, context)
    .map((ref) => context.refs.get(ref))
    .find(Boolean);
  return tip ? [tip, ...excluding(base ? [base] : matching('refs/remotes/*', context))] : [];
}

async function readPushContext(history: History): Promise<PushContext> {
  const [branch, refs, settings] = await Promise.all([
    history.branch(),
    history.refs(),
    gitIn(history.repo, ['config', '-z', '--get-regexp', String.raw`^(branch|push|remote)\.`], {
      okCodes: [1],
    }),
  ]);
  const config = splitOutput(settings, '\0').map((setting): [string, string] => {
    const [key = '', value = 'true'] = setting.split('\n');
    return [key, value];
  });
  return { branch, refs, config };
}

function remoteNamed(nameOrUrl: string, { config }: PushContext): string {
  const [key = ''] = config.find(([name, value]) => name.endsWith('.url') && value === nameOrUrl) ?? [];
  return key.slice('remote.'.length, -'.url'.length) || nameOrUrl;
}

function defaultRemote(context: PushContext): string {
  const keys = [
    `branch.${context.branch}.pushremote`,
    'remote.pushdefault',
    `branch.${context.branch}.remote`,
  ];
  return keys.map((key) => valuesOf(key, context).at(-1)).find(Boolean) ?? 'origin';
}

function defaultSources(remote: string, context: PushContext): string[] {
  if (valuesOf(`remote.${remote}.mirror`, context).at(-1) === 'true') return ['refs/*'];
  const refspecs = valuesOf(`remote.${remote}.push`, context);
  if (refspecs.length > 0)
    return refspecs.map((refspec) => refspec.replace(/^\+|:.*/g, '') || 'refs/heads/*');
  if (valuesOf('push.default', context).at(-1) !== 'matching') return ['HEAD'];
  return [...context.refs.keys()].filter(
    (ref) => ref.startsWith('refs/heads/') && context.refs.has(ref.replace('heads', `remotes/${remote}`)),
  );
}

function baseCandidates({ base, head }: PullRequestPlan, context: PushContext): string[] {
  const branch = head ?? context.branch;
  const remote = valuesOf(`branch.${branch}.remote`, context).at(-1) ?? 'origin';
  const upstream = valuesOf(`branch.${branch}.merge`, context).at(-1)?.replace('refs/heads/', '');
  // After `git push -u` the upstream is the branch's own copy, which cannot be its base.
  return [base, 'HEAD', upstream, 'main', 'master'].flatMap((name) =>
    name && name !== branch
      ? [`refs/remotes/origin/${name}`, `refs/remotes/${remote}/${name}`, `refs/heads/${name}`]
      : [],
  );
}

function valuesOf(key: string, { config }: PushContext): string[] {
  return config.filter(([name]) => name === key).map(([, value]) => value);
}

function matching(pattern: string, { refs }: PushContext): string[] {
  const [prefix = '', suffix = ''] = pattern.split('*');
  return [...refs].filter(([ref]) => ref.startsWith(prefix) && ref.endsWith(suffix)).map(([, id]) => id);
}

function excluding(commits: string[]): string[] {
  return commits.map((commit) => `^${commit}`);
}
