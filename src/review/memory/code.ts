import { contentId } from '../../base/text/hash.ts';

/** Some whole lines, known by a hash. */
export interface Pattern {
  id: string;
  length: number;
}

const TRAILING_COMMENT = /(?<=\S)[ \t]+(\/\/.*|# .*|\/\*(?!.*\*\/\s*\S).*)/;

/** Lines of code that can be searched without regard to what a formatter changes, or to comments at their ends. */
export class Code {
  /** The same for the same code. */
  readonly pattern: Pattern;
  private readonly text: string;
  private readonly lineByOffset = new Map<number, number>();
  private readonly placesByLength = new Map<number, { id: string; line: number }[]>();

  constructor(lines: string[]) {
    let text = '';
    lines.forEach((line, index) => {
      this.lineByOffset.set(text.length, index + 1);
      text += line
        .replace(TRAILING_COMMENT, '')
        .replace(/[\s,;]+/g, '')
        .replaceAll('"', "'");
    });
    this.text = text;
    this.pattern = { id: contentId([text]), length: text.length };
  }

  /** The number of each line at which the pattern starts and fills whole lines. */
  linesWith({ id, length }: Pattern): number[] {
    const places = this.placesByLength.get(length) ?? this.placesOf(length);
    this.placesByLength.set(length, places);
    return places.filter((place) => place.id === id).map(({ line }) => line);
  }

  private placesOf(length: number): { id: string; line: number }[] {
    const places = [];
    for (const [start, line] of this.lineByOffset) {
      const end = start + length;
      if (length > 0 && (end === this.text.length || this.lineByOffset.has(end)))
        places.push({ id: contentId([this.text.slice(start, end)]), line });
    }
    return places;
  }
}
