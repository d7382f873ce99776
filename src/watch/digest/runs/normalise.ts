/** The parts of an error line that vary between runs of one failure. Other numbers stay: a 401 is not a 500. */
const VARIABLE_PARTS = [
  /\d{4}[-/]\d\d[-/]\d\d(?:T\S+)?|\b\d\d:\d\d:\d\d\S*/g, // dates and times
  /\(?\b\d+(?:\.\d+)? ?(?:[nµm]?s|m|min|sec|seconds?)\b\)?/g, // durations
  /\b0x[\da-f]+|\b[\da-f]{8}-[\da-f-]{27}|\b[\da-f]{10,}\b/gi, // addresses, ids and hashes
  /\b(?:line|col|column|pid|port|seed|goroutine)[ :=]+\d+|\(\d+[,:]\d+\)|(?<=\S):\d+|^\d+(?::\d+|\))/gi, // positions
  // Paths. A quoted relative one stays: it is usually what the message is about, as in "Cannot find module './a'".
  /(?<![^\s(=[])(?:file:|[A-Z]:)?[\w.@~-]*[/\\][^\s:'")]+|(?<=['"])(?:\/|[A-Z]:\\)[^'"]+/g,
  /^[\w.-]+\.[a-z]{1,4}(?=:|\s|$)/g, // the file name that opens a compiler's message
];

/** An error line without its paths, line numbers and timings. */
export function normalise(line: string): string {
  return VARIABLE_PARTS.reduce((text, part) => text.replace(part, ''), line)
    .replace(/\s+/g, ' ')
    .trim();
}
