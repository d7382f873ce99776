import { plain } from '../../base/text/plain.ts';

/**
 * Control characters are taken out rather than escaped, since `jq -r` would bring them back. What could spell a
 * CI runner's `##[command]` is only escaped, so that it parses to the same text.
 */
export function asJson(data: object): string {
  const json = JSON.stringify(
    data,
    (_, value: unknown) => (typeof value === 'string' ? plain(value) : value),
    2,
  );
  return json.replace(/#(?=#)|[\p{Cf}\p{Default_Ignorable_Code_Point}\u2028\u2029]/gu, (found) =>
    found.split('').map(escapeCodeUnit).join(''),
  );
}

function escapeCodeUnit(unit: string): string {
  return `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;
}
