import fs from 'node:fs';
import type { Command } from 'commander';
import { findProjectDir } from '../../base/config/project.ts';
import { fingerprintOf, setTrust, trustIn } from '../../base/config/trust.ts';
import { unlessUsageError, UsageError } from '../../base/errors.ts';
import { bulletList } from '../../base/text/plain.ts';
import { changeAndWarningLines } from '../../setup/plan/report.ts';
import { applySkillChanges } from '../../setup/skills/change.ts';
import { powersOf } from '../../team/policy/powers.ts';
import { note, print, printJson } from '../terminal/output.ts';

interface Flags {
  yes?: boolean;
  revoke?: boolean;
  json?: boolean;
}

const STATES = {
  trusted: 'is trusted',
  untrusted: 'is not trusted',
  lapsed: 'has changed since you trusted it',
};

export function define(command: Command): void {
  command
    .argument('[dir]', 'the project', '.')
    .option('--yes', 'trust it without asking')
    .option('--revoke', 'stop trusting it')
    .option('--json', 'print as JSON')
    .action(async (given: string, { yes, revoke, json }: Flags) => {
      const dir = findProjectDir(given) ?? (revoke ? formerProject(given) : undefined);
      if (!dir)
        throw new UsageError('There is no .sidecar.json or .sidecar/ here, so there is nothing to trust.');
      const fingerprint = fingerprintOf(dir);
      const powers = revoke ? (unlessUsageError(() => powersOf(dir)) ?? []) : powersOf(dir);
      const before = trustIn(dir);
      const list =
        powers.length > 0
          ? `With trust, its files may:\n${bulletList(powers, Infinity)}`
          : 'Its files ask for nothing that needs trust.';
      if (!json && !revoke) print(`${dir} ${STATES[before]}. ${list}`);

      const agrees = !revoke && (yes ?? (before !== 'trusted' && !json && (await confirmed())));
      if (agrees || revoke) {
        await setTrust(dir, agrees ? fingerprint : undefined);
        const changes = await applySkillChanges(revoke ? { project: dir } : undefined);
        for (const line of changeAndWarningLines(changes)) note(line);
      }
      if (json) printJson({ project: dir, trust: trustIn(dir), powers });
      else if (agrees || revoke)
        print(agrees ? 'Trusted, until any of those files changes.' : `${dir} is no longer trusted.`);
      else if (before !== 'trusted') note('Nothing was changed. `sidecar trust --yes` trusts it.');
    });
}

/** A folder that was trusted, and whose sidecar files have since been deleted. */
function formerProject(given: string): string | undefined {
  const dir = fs.existsSync(given) ? fs.realpathSync(given) : undefined;
  return dir && trustIn(dir) !== 'untrusted' ? dir : undefined;
}

async function confirmed(): Promise<boolean> {
  if (!process.stdin.isTTY) return false;
  const { confirm } = await import('@clack/prompts');
  return (await confirm({ message: 'Trust this project?', initialValue: false })) === true;
}
