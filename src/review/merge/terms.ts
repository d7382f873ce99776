import { stemmer } from 'stemmer';
import { bugKindsOf } from './bug-kinds.ts';
import { STOP_WORDS } from './stop-words.ts';

/** A part of an identifier weighs less than a word, or one long name would outweigh the rest of the sentence. */
const WEIGHTS = { word: 1, identifier: 1, identifierPart: 0.5, bugKind: 1.5 };
const STOP_STEMS = new Set(STOP_WORDS.map(stemmer));
const IDENTIFIER_PART = /\p{Lu}+(?!\p{Ll})|\p{Lu}?\p{Ll}+|\p{Lo}{1,2}|\d+/gu;

/** What a text is about: each term with its weight. */
export type Terms = Map<string, number>;

/** The words of a description, and the kinds of bug that it names. */
export function termsOf(description: string): Terms {
  const terms = wordsOf(description);
  for (const kind of bugKindsOf(description)) terms.set(`kind:${kind}`, WEIGHTS.bugKind);
  return terms;
}

/** Stems and identifiers, from prose or code. `userId`, `user_id` and "user id" all share terms. */
export function wordsOf(text: string): Terms {
  const terms: Terms = new Map();
  // Each repeat of a term adds less weight than the one before.
  const add = (term: string, weight: number) => terms.set(term, Math.hypot(terms.get(term) ?? 0, weight));

  for (const word of text.replace(/\p{L}+n['’]t\b/gu, '').match(/[\p{L}\d_]+/gu) ?? []) {
    const parts = word.match(IDENTIFIER_PART) ?? [];
    const isIdentifier = parts.length > 1;
    if (isIdentifier) add(stemmer(parts.join('')), WEIGHTS.identifier);
    for (const stem of parts.map(stemmer)) {
      if (stem.length > 1 && !STOP_STEMS.has(stem))
        add(stem, isIdentifier ? WEIGHTS.identifierPart : WEIGHTS.word);
    }
  }
  return terms;
}
