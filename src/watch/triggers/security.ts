import { type Change, changedLines, type FileChange } from '../../repo/git/change.ts';
import { fileKind } from '../../repo/git/file-kinds.ts';
import type { Publication } from '../../repo/shell/publications.ts';

const VERSION_LINE = /^\s*(["']?(__)?version(__)?["']?\s*[:=]\s*)?["']?v?\d+\.\d+[\w.+-]*["']?[,;]?\s*$/i;

export interface GateFacts {
  /** The change has code that no model has scanned. */
  unscanned: boolean;
  /** A scan of this very change was offered before, so this is the retry. */
  offered: boolean;
  coolingDown: boolean;
  hasModel: boolean;
  mode: 'ask' | 'auto';
}

export type GateStep = 'nothing' | 'hint' | 'offer' | 'note-decline' | 'scan';

/** What to do about a model's scan of a change that is about to be published. */
export function gateStep({ unscanned, offered, coolingDown, hasModel, mode }: GateFacts): GateStep {
  if (!unscanned) return 'nothing';
  if (!hasModel) return 'hint';
  if (mode === 'auto') return 'scan';
  if (offered) return 'note-decline';
  return coolingDown ? 'nothing' : 'offer';
}

/** All but prose, pictures and bare version bumps. */
export function filesWorthScanning({ files }: Change): FileChange[] {
  return files.filter((file) => {
    const kind = fileKind(file.path);
    return (
      kind !== 'prose' && kind !== 'asset' && changedLines(file).some(({ text }) => !VERSION_LINE.test(text))
    );
  });
}

export function describePublications(publications: Publication[]): string {
  return [...new Set(publications.map(({ name }) => `\`${name}\``))].join(' and ');
}
