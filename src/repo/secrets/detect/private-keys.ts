import { type Confidence, matchesOf, type Secret, type Span, spanOf } from './secret.ts';
import { wordShare } from './values.ts';

// A key is found by its body, not by its BEGIN and END lines: either may be cut off, and anything may stand around
// each line (diff marks, line numbers, quotes). Backslashes count as body, so a JSON-escaped key is one long line.
const BODY_LINE = /(?<![A-Za-z\d+/\\])[A-Za-z\d+/\\]{32,}=*/g;
const SHORT_LINE = /(?<!\\)[A-Za-z\d+/]{2,}=*/g;
const PIECE_ABOVE = /(?<secret>[A-Za-z\d+/]{6,31})\r?\n[^\n]*$/d;
const LEADING_ESCAPES = /^(?:\\+[nrt]){1,4}/;
const TRAILING_ESCAPES = /(?:\\{1,4}[nr]?){1,4}$/;

/** In the text itself, in a string, and in XML. */
const LINE_BREAKS = [/\r\n?|\n/, /\\n/, /&#(?:10|xA);/i];

const HEADER = /BEGIN[ A-Z\d]{0,20} PRIVATE KEY(?![^]*(?:BEGIN|END) [A-Z])|Private-Lines: \d+\s+$/;
const FOOTER = /END[ A-Z\d]{0,20} PRIVATE KEY/;
/** A hunk just below a key shows its short last line and its footer, and no more of it. */
const LAST_LINE_ALONE =
  /-----END[ A-Z\d]{0,20} PRIVATE KEY(?<=\n[ \t+-]{0,40}(?<secret>[A-Za-z\d+/]{2,76}={0,2})\r?\n[ \t+-]{5,45}END[ A-Z\d]+)/dg;
/** How PKCS #1, PKCS #8, SEC 1 and OpenSSH keys begin. */
const KEY_START = /^(?:MII.{3}IBA(?:AK|DAN)|MIG.AgEAMB|MHcCAQEEI|MC4CAQAwBQYDK2V|b3BlbnNzaC1rZXktdjE)/;
const PUBLIC_HEADER = /BEGIN[ A-Z\d]{0,20} (?:CERTIFICATE|PUBLIC KEY|SIGNATURE)(?![^]*END [A-Z])/;

const KIND = 'private key';
/** The most text between a key's parts: line prefixes, and fields such as `DEK-Info` below the header. */
const MAX_GAP = 300;
/** The smallest key, Ed25519 in PKCS #8. */
const MIN_KEY_LENGTH = 64;
const WRAPPED = { min: 64, max: 80 };
const MAX_WORD_SHARE = 0.75;

export function findPrivateKeys(text: string): Secret[] {
  const endings = matchesOf(text, LAST_LINE_ALONE).map((match) => withoutDiffMark(text, spanOf(match)));
  return [
    ...findBodies(text),
    ...endings.map((span): Secret => ({ kind: KIND, confidence: 'possible', spans: [span] })),
  ];
}

function findBodies(text: string): Secret[] {
  return bodiesIn(text).flatMap(({ start, end, lines }): Secret[] => {
    const before = textBefore(text, start);
    const after = text.slice(end, end + MAX_GAP);
    const body = lines.map((line) => text.slice(line.start, line.end));
    const confidence = judge(before, body, after);
    if (!confidence) return [];
    const opening = confidence === 'possible' ? cutFirstLine(before, start - before.length) : [];
    const spans = [...opening, ...lines, ...lastLines(after, end)];
    // `+` is also a letter of base64. It is a diff's mark only if no line of the key begins with another.
    const isDiff = lines.every((line) => !startsLine(text, line) || text[line.start] === '+');
    return [
      { kind: KIND, confidence, spans: isDiff ? spans.map((span) => withoutDiffMark(text, span)) : spans },
    ];
  });
}

function judge(before: string, body: string[], after: string): Confidence | undefined {
  const joined = body.join('');
  if (HEADER.test(before) || KEY_START.test(joined)) {
    return joined.length >= MIN_KEY_LENGTH && !after.startsWith('...') ? 'certain' : 'possible';
  }
  if (FOOTER.test(after.split('BEGIN', 1).join(''))) return 'possible';
  // A diff hunk or an excerpt can show the middle of a key, with nothing to tell it from other wrapped base64.
  const wrapped = body.flatMap((line) => line.split('\\n')).filter(isWrappedLine);
  return wrapped.length >= 2 && !PUBLIC_HEADER.test(before) ? 'possible' : undefined;
}

/** Digests and links to commits can be as long, but have few capitals, or nothing else. */
function isWrappedLine(line: string): boolean {
  const capitals = line.replace(/[^A-Z]/g, '').length;
  return line.length >= WRAPPED.min && line.length <= WRAPPED.max && capitals >= 10 && /[g-z]/.test(line);
}

/** Runs of base64 that follow each other line by line. */
function bodiesIn(text: string): (Span & { lines: Span[] })[] {
  const bodies: (Span & { lines: Span[] })[] = [];
  for (const match of matchesOf(text, BODY_LINE)) {
    if (wordShare(match[0]) > MAX_WORD_SHARE) continue;
    const line = withoutEscapes(text, spanOf(match));
    if (line.start >= line.end) continue;
    const body = bodies.at(-1);
    if (body && continues(text, body, line)) {
      body.lines.push(line);
      body.end = line.end;
    } else {
      bodies.push({ ...line, lines: [line] });
    }
  }
  return bodies;
}

/** Below a header, anything short may stand between two lines, such as the code that joins them. */
function continues(text: string, body: Span, line: Span): boolean {
  const gap = text.slice(body.end, line.start);
  if (gap.length > MAX_GAP || gap.includes('-----')) return false;
  return isLineBreak(gap) || HEADER.test(textBefore(text, body.start));
}

/** One break with any words around it, such as a file's name, or no words at all, as between two string literals. */
function isLineBreak(gap: string): boolean {
  const breaks = Math.max(...LINE_BREAKS.map((pattern) => gap.split(pattern).length - 1));
  return breaks === 1 || !/[a-z]/i.test(gap.replace(/\\[nrt]/g, ''));
}

function textBefore(text: string, start: number): string {
  return text.slice(Math.max(0, start - MAX_GAP), start);
}

function startsLine(text: string, { start }: Span): boolean {
  return start === 0 || text[start - 1] === '\n';
}

function withoutDiffMark(text: string, span: Span): Span {
  return startsLine(text, span) && text[span.start] === '+' ? { ...span, start: span.start + 1 } : span;
}

/** Leaves a string's escapes in place, so that the text around a key keeps its form. */
function withoutEscapes(text: string, { start, end }: Span): Span {
  const run = text.slice(start, end);
  const leading = LEADING_ESCAPES.exec(run)?.[0].length ?? 0;
  const trailing = TRAILING_ESCAPES.exec(run.slice(-20))?.[0].length ?? 0;
  return { start: start + leading, end: end - trailing };
}

/** The piece that follows a cut, at the end of the line above the first long one. */
function cutFirstLine(before: string, offset: number): Span[] {
  const match = PIECE_ABOVE.exec(before);
  return match && wordShare(match.groups?.secret ?? '') < 1 ? [spanOf(match, offset)] : [];
}

/** What is left of the key after its last long line: the short final line, or the piece before a cut. */
function lastLines(after: string, offset: number): Span[] {
  const footer = after.search(FOOTER);
  const isClosed = footer !== -1 && after.slice(0, footer).split('\n').length <= 4;
  const rest = isClosed ? after.slice(0, footer) : after.split('\n', 2).join('\n');
  return matchesOf(rest, SHORT_LINE)
    .filter(([piece]) => /[A-Za-z]/.test(piece) && (isClosed || (piece.length >= 6 && wordShare(piece) < 1)))
    .map((match) => withoutEscapes(after, spanOf(match)))
    .map(({ start, end }) => ({ start: offset + start, end: offset + end }));
}
