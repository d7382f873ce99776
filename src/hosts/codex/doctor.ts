import fs from 'node:fs';
import path from 'node:path';
import { linkTarget } from '../../base/files/edit.ts';
import { readText } from '../../base/files/text.ts';
import { parseToml, tomlValueAt } from '../../base/files/toml.ts';
import { gateOf } from '../claude/doctor.ts';
import { type Check, failure, ok, warning } from '../kit/check.ts';
import type { Inspection } from '../kit/inspection.ts';
import type { Project } from '../kit/installer.ts';
import { variableIn } from '../kit/launch.ts';
import { codexConfigFile, codexHooksFile } from './paths.ts';
import { ownServerSchema } from './server-table.ts';
import { HOW_TO_TRUST, type OwnHook, ownHooks } from './trust.ts';

export function inspectCodex(project?: Project): Inspection {
  const file = codexConfigFile(project?.dir);
  const server = ownServerSchema.safeParse(settingIn(file, 'mcp_servers', 'sidecar')).data;
  const hooks = ownHooks(hooksPathInTrustKeys(project));
  const isIdle = project !== undefined && fs.existsSync(project.userWideRecord);
  const gate = isIdle ? undefined : hooks.find(({ event }) => event === 'PreToolUse');

  const checks = project ? checkProjectTrust(project.dir) : [];
  if (server?.enabled === false) {
    checks.push(
      warning('settings', 'The MCP server is switched off.', {
        remedy: `Remove "enabled = false" from [mcp_servers.sidecar] in ${file}.`,
      }),
    );
  }
  if (isIdle) checks.push(ok('commit gate', 'Left to the user-wide install.'));
  else if (hooks.length > 0) checks.push(...checkHooksEnabled(file), checkHookTrust(hooks));

  const command = hooks[0]?.command;
  const packageRoot = command ? variableIn(command, 'SIDECAR_ROOT') : server?.env.SIDECAR_ROOT;
  const node = command ? variableIn(command, 'SIDECAR_NODE') : server?.env.SIDECAR_NODE;
  return {
    wiredTo: packageRoot ? { packageRoot, node: node ?? '' } : undefined,
    gate: gate && gateOf(gate.command),
    server,
    checks,
  };
}

/** Codex stores trust under the file's path, with the symlinks in `CODEX_HOME` resolved. */
function hooksPathInTrustKeys(project?: Project): string {
  const file = codexHooksFile(project?.dir);
  return project || !process.env.CODEX_HOME
    ? file
    : path.join(linkTarget(path.dirname(file)), path.basename(file));
}

function checkProjectTrust(dir: string): Check[] {
  if (settingIn(codexConfigFile(), 'projects', dir, 'trust_level') === 'trusted') return [];
  const remedy = `Start Codex in ${dir} and say that you trust the folder.`;
  return [
    warning('project trust', 'Codex ignores .codex in a project that you have not trusted.', { remedy }),
  ];
}

/** The most specific config file that sets `features.hooks` decides. */
function checkHooksEnabled(ownFile: string): Check[] {
  const flagIn = (file: string) => settingIn(file, 'features', 'hooks');
  const file = flagIn(ownFile) === undefined ? codexConfigFile() : ownFile;
  if (flagIn(file) !== false) return [];
  return [
    failure('settings', '"features.hooks" is off, so no hook runs.', { remedy: `Remove it from ${file}.` }),
  ];
}

/** This check has no automatic fix, because only the user may trust a hook. */
function checkHookTrust(hooks: OwnHook[]): Check {
  const skipped = hooks.flatMap((hook) => {
    const reason = whySkipped(hook);
    return reason ? `${hook.event} (${reason})` : [];
  });
  return skipped.length === 0
    ? ok('hook trust', "You have trusted all of sidecar's hooks.")
    : warning('hook trust', `Codex skips these hooks: ${skipped.join(', ')}.`, { remedy: HOW_TO_TRUST });
}

function whySkipped({ key, hash }: OwnHook): string | undefined {
  const state = settingIn(codexConfigFile(), 'hooks', 'state', key);
  if (tomlValueAt(state, ['enabled']) === false) return 'switched off';
  const trusted = tomlValueAt(state, ['trusted_hash']);
  if (trusted === undefined) return 'not trusted';
  return trusted === hash ? undefined : 'changed since you trusted it';
}

/** A file that does not parse reads as empty. The installer's plan reports it, with the line. */
function settingIn(file: string, ...keys: string[]): unknown {
  return tomlValueAt(parseToml(readText(file) ?? ''), keys);
}
