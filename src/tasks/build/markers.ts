import { UsageError } from '../../base/errors.ts';

const MARKER = /\[REDACTED:[^\]\n]*\]/;

export function hasMarker(text: string): boolean {
  return MARKER.test(text);
}

/**
 * Puts a file's secrets back into its new text, which the model wrote from the redacted view `shown`. Each line with a
 * `[REDACTED:…]` marker must match a line of `shown`, or the marker would be saved in place of a secret.
 */
export function restoreSecrets(text: string, shown: string, original: string): string {
  const originals = original.split('\n');
  const hidden = new Map<string, string[]>();
  for (const [index, line] of shown.split('\n').entries())
    if (hasMarker(line)) hidden.set(line, [...(hidden.get(line) ?? []), originals[index] ?? line]);

  const lines = text.split('\n');
  const restored = [...lines];
  for (const marked of new Set(lines.filter(hasMarker))) {
    const places = lines.flatMap((line, index) => (line === marked ? index : []));
    const real = hidden.get(marked) ?? [];
    // Different secrets can redact to the same line, and then only their order tells them apart.
    if (new Set(real).size !== 1 && real.length !== places.length)
      throw new UsageError(
        'Nothing was written: [REDACTED:…] stands for a secret that you cannot see. Leave such lines exactly as they are, in their own file.',
      );
    for (const [order, place] of places.entries()) restored[place] = real[order] ?? real[0] ?? marked;
  }
  return restored.join('\n');
}
