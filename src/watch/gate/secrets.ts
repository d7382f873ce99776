import type { Config } from '../../base/config/schema.ts';
import { bulletList, oneLine } from '../../base/text/plain.ts';
import { logFault } from '../../hosts/kit/fault-log.ts';
import type { Change } from '../../repo/git/change.ts';
import { scanChange, type SecretHit } from '../../repo/secrets/scan.ts';
import { secretFinding } from '../../review/findings/secret-findings.ts';
import { Memory } from '../../review/memory/memory.ts';
import { heldSecrets, recordHold } from './holds.ts';
import { attempt, FOR_SECRETS, type Gap } from './outcome.ts';

export type Hit = SecretHit & { root: string };

export interface Secrets {
  hits: Hit[];
  /** Secrets that were held before, and now have an allow comment that the user may not have written. */
  newlyAllowed: Hit[];
}

/** The secrets in these changes that the user has not dismissed. What could not be scanned is added to `gaps`. */
export async function findSecretsIn(changes: Change[], config: Config, gaps: Gap[]): Promise<Secrets> {
  const secrets: Secrets = { hits: [], newlyAllowed: [] };
  for (const change of changes) {
    const { root, label } = change;
    const what = { check: FOR_SECRETS, subject: label, scope: root };
    const result = await attempt(gaps, what, () => scanChange(change, config.secrets));
    if (!result) continue;
    for (const { file, ...why } of result.unscanned) gaps.push({ ...what, subject: file, ...why });

    const undismissed = async (hits: SecretHit[]) =>
      (
        await fromState(hits, () =>
          new Memory(root).withoutDismissed(hits.map((hit) => ({ ...hit, severity: 'critical' as const }))),
        )
      ).map((hit) => ({ ...hit, root }));
    const { hits, allowed } = result;
    const held = await fromState(allowed, () => {
      const known = heldSecrets();
      return allowed.filter(({ valueId }) => known.has(valueId));
    });
    secrets.hits.push(...(await undismissed(hits)));
    secrets.newlyAllowed.push(...(await undismissed(held)));
  }
  return secrets;
}

/** Lists the hits by place and id, and records them so that the user can dismiss them by that id. */
export async function reportHits(hits: Hit[]): Promise<string> {
  await recordHold(hits.map(({ valueId }) => valueId));
  try {
    for (const hit of hits) new Memory(hit.root).noteShown([secretFinding(hit)]);
  } catch (error) {
    await logFault(error);
  }
  const lines = hits.map(({ id, file, line, kind, commit }) => {
    return `${oneLine(file)}:${line} ${kind}${commit ? ` in commit ${commit.slice(0, 7)}` : ''} (id ${id})`;
  });
  return bulletList([...new Set(lines)]);
}

/** The facts in few words, such as "GitHub token in deploy.js:1 and 2 more". */
export function nameHits(hits: Hit[]): string {
  const [first, ...others] = new Set(
    hits.map(({ kind, file, line }) => `${kind} in ${oneLine(file)}:${line}`),
  );
  return others.length > 0 ? `${first} and ${others.length} more` : String(first);
}

export function heldLine(hits: Hit[], operation: string): string {
  return `Sidecar: ${nameHits(hits)}, ${operation} held`;
}

/** As the operands of `sidecar dismiss`. */
export function idsOf(hits: Hit[]): string {
  return [...new Set(hits.map(({ id }) => id))].slice(0, 10).join(' ');
}

/** Narrows hits by what the state folder says. If that cannot be read, all of them stand. */
async function fromState(hits: SecretHit[], narrow: () => SecretHit[]): Promise<SecretHit[]> {
  try {
    return hits.length > 0 ? narrow() : hits;
  } catch (error) {
    await logFault(error);
    return hits;
  }
}
