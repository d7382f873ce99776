import bash from 'highlight.js/lib/languages/bash';
import c from 'highlight.js/lib/languages/c';
import go from 'highlight.js/lib/languages/go';
import java from 'highlight.js/lib/languages/java';
import json from 'highlight.js/lib/languages/json';
import python from 'highlight.js/lib/languages/python';
import ruby from 'highlight.js/lib/languages/ruby';
import rust from 'highlight.js/lib/languages/rust';
import sql from 'highlight.js/lib/languages/sql';
import typescript from 'highlight.js/lib/languages/typescript';
import yaml from 'highlight.js/lib/languages/yaml';
import { createLowlight } from 'lowlight';

/** Knows each language by its name and by its usual file extensions. */
export const highlighter = createLowlight({
  bash,
  c,
  go,
  java,
  json,
  python,
  ruby,
  rust,
  sql,
  typescript,
  yaml,
});

// A close relative's grammar is good enough for colours, and keeps the page small.
highlighter.registerAlias({
  bash: ['shell'],
  c: ['cpp', 'c++', 'cc', 'hpp'],
  typescript: ['javascript', 'js', 'jsx', 'mjs', 'cjs'],
});

export function languageOf(path: string): string {
  return /\.(\w+)$/.exec(path)?.[1] ?? '';
}
