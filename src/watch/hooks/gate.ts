import { scansSecrets } from '../../base/config/auto-skills.ts';
import type { Settings } from '../../base/config/load.ts';
import { bulletList, oneLine } from '../../base/text/plain.ts';
import { fill } from '../../base/text/template.ts';
import type { EventOf, Reply } from '../../hosts/kit/events.ts';
import { logFault } from '../../hosts/kit/fault-log.ts';
import type { Change } from '../../repo/git/change.ts';
import { publishedChanges } from '../../repo/git/published.ts';
import { scanChange, type SecretHit } from '../../repo/secrets/scan.ts';
import { findPublications } from '../../repo/shell/publications.ts';
import { secretFinding } from '../../review/findings/secret-findings.ts';
import { noteReported, withoutDismissed } from '../../review/memory/dismissals.ts';
import SECRET from './messages/secret.md';
import { scanGate } from './scan-gate.ts';

/** Looks at what a command would commit or push, before it runs: for secrets first, then for a model's scan. */
export async function gate(event: EventOf<'before-command'>, settings: Settings): Promise<Reply | undefined> {
  if (!scansSecrets(settings)) return undefined;
  const publications = findPublications(event.command, event.cwd);
  const changes = await publishedChanges(publications);

  for (const change of changes) {
    const hits = withoutDismissed(change.root, await scanChange(change, settings.config.secrets));
    if (hits.length > 0) return holdForSecrets(change, hits);
  }
  // Every repository is asked about in one go, so that the retry passes for all.
  const replies = await Promise.all(
    changes.map((change) => scanGate({ event, settings, publications, change })),
  );
  return replies.find((reply) => reply?.agent) ?? replies.find(Boolean) ?? noticeOfUnscanned(changes);
}

async function holdForSecrets({ root }: Change, hits: SecretHit[]): Promise<Reply> {
  try {
    noteReported(root, hits.map(secretFinding));
  } catch (error) {
    // The hold stands even where nothing can be stored.
    await logFault(error);
  }
  const lines = hits.map(({ id, file, line, kind, commit }) => {
    return `${oneLine(file)}:${line} ${kind}${commit ? ` in commit ${commit.slice(0, 7)}` : ''} (id ${id})`;
  });
  return { agent: { effect: 'deny', text: fill(SECRET, { hits: bulletList(lines) }) } };
}

function noticeOfUnscanned(changes: Change[]): Reply | undefined {
  const names = changes.flatMap(({ files }) =>
    files.filter(({ kind }) => kind === 'too-large').map(({ path }) => oneLine(path)),
  );
  return names.length > 0
    ? { user: `sidecar-auto-security: too large to scan for secrets:\n${bulletList(names)}` }
    : undefined;
}
