import fs from 'node:fs';
import path from 'node:path';
import { PACKAGE_ROOT } from '../../base/package.ts';

const ASSETS = [
  ['/', 'index.html', 'text/html; charset=utf-8'],
  ['/main.js', 'main.js', 'text/javascript; charset=utf-8'],
  ['/main.css', 'main.css', 'text/css; charset=utf-8'],
  ['/icon.svg', 'icon.svg', 'image/svg+xml'],
] as const;

/** The page's files by URL path. They are read once at startup, so a request can never choose a file to read. */
export function loadAssets(): Map<string, { type: string; body: Buffer }> {
  const read = (name: string) => fs.readFileSync(path.join(PACKAGE_ROOT, 'dist/page', name));
  return new Map(ASSETS.map(([address, name, type]) => [address, { type, body: read(name) }]));
}
