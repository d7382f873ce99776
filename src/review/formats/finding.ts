// What every format says about one finding.
import type { Finding } from '../findings/report.ts';
import { inert } from './inert.ts';

const MAX_FRAME_LINES = 20;
const MAX_CODE_LENGTH = 240;

export interface FrameRow {
  /** The line number, padded to the width of the others. */
  number: string;
  /** Already sanitised for printing. */
  code: string;
  marked: boolean;
}

export function locationOf({ file, line, removed }: Finding): string {
  return `${file}:${line}${removed ? ' (removed code)' : ''}`;
}

export function attributionOf({ foundBy, verifiedBy }: Finding): string {
  return `Found by ${foundBy.join(', ')}${verifiedBy ? `; verified by ${verifiedBy}` : ''}`;
}

export function dismissCommand({ id }: Finding): string {
  return `sidecar dismiss ${id}`;
}

/** For formats that show a finding beside the code itself. */
export function explanationOf(finding: Finding): string[] {
  const { scenario, fix, removed } = finding;
  return [
    removed ? 'This is about code that the change removes.' : '',
    scenario,
    fix && `Fix: ${fix}`,
    `${attributionOf(finding)}. To dismiss: ${dismissCommand(finding)}`,
  ].filter(Boolean);
}

/** The code to show, less its common indentation: the frame or, without one, the quoted evidence. */
export function frameRows(finding: Finding): FrameRow[] {
  const lines = (finding.frame ?? evidenceLines(finding)).slice(0, MAX_FRAME_LINES);
  const texts = lines.map(({ text }) =>
    inert(text)
      .replace(/[\t\n]/g, '  ')
      .trimEnd(),
  );
  const indent = Math.min(...texts.filter(Boolean).map((text) => text.search(/\S/)));
  const digits = Math.max(...lines.map(({ line }) => String(line).length));
  return lines.map(({ line, marked }, index) => ({
    number: String(line).padStart(digits),
    code: shorten(texts[index]?.slice(indent) ?? ''),
    marked,
  }));
}

function evidenceLines({ evidence, line }: Finding): NonNullable<Finding['frame']> {
  if (!evidence.trim()) return [];
  return evidence
    .trimEnd()
    .split('\n')
    .map((text, index) => ({ line: line + index, text, marked: true }));
}

function shorten(code: string): string {
  return code.length > MAX_CODE_LENGTH ? `${code.slice(0, MAX_CODE_LENGTH - 1)}…` : code;
}
