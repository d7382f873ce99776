import { findAssignments } from './assignments.ts';
import { findFormats } from './formats.ts';
import { findPrivateKeys } from './private-keys.ts';
import type { Secret } from './secret.ts';
import { findVendorTokens } from './secretlint.ts';
import { findUrlPasswords } from './urls.ts';
import { findWebKeys } from './web-keys.ts';
import { placeInText, windowsOf } from './windows.ts';

/** The most specific first: where two find the same value, the earlier one names it. */
const DETECTORS = [findFormats, findPrivateKeys, findWebKeys, findUrlPasswords, findAssignments];

/** The secrets in each text, which may overlap. Takes many texts so that secretlint runs once for all. */
export async function findSecrets(texts: readonly string[]): Promise<Secret[][]> {
  const windows = texts.map(windowsOf);
  const found = (await detectIn(windows.flat().map(({ text }) => text))).values();
  return texts.map((text, index) =>
    (windows[index] ?? []).flatMap((window) => placeInText(text, window, found.next().value ?? [])),
  );
}

async function detectIn(texts: string[]): Promise<Secret[][]> {
  const vendorTokens = await findVendorTokens(texts);
  return texts.map((text, index) => [
    ...(vendorTokens[index] ?? []),
    ...DETECTORS.flatMap((detect) => detect(text)),
  ]);
}
