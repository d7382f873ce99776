import { statePath } from '../../base/config/paths.ts';
import { readText } from '../../base/files/text.ts';
import { DAY_MS } from '../../base/text/duration.ts';
import { count } from '../../base/text/plain.ts';
import { type Check, ok, warning } from '../../hosts/kit/check.ts';

/** Hooks log their errors instead of showing them to the agent, so doctor is where the user learns of them. */
export function checkFaults(): Check[] {
  const file = statePath('hooks.log');
  const recent = (readText(file) ?? '').split('\n').filter(isRecent);
  const last = recent.at(-1);
  if (last === undefined) return [ok('faults', 'None in the last day.')];
  return [
    warning('faults', `${count(recent.length, 'hook fault')} in the last day. The latest: ${last}`, {
      remedy: `Read ${file}, and delete it once the cause is fixed.`,
    }),
  ];
}

function isRecent(line: string): boolean {
  const [time = ''] = line.split(' ', 1);
  return Date.now() - Date.parse(time) < DAY_MS;
}
