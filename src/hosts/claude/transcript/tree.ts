import { linesBackward, type Span } from '../../../base/files/lines.ts';
import { entriesOf } from './entries.ts';
import { readRows, type Row } from './rows.ts';

/** A row's place in the tree and in the file, without its content. */
export interface RowNode {
  uuid: string;
  parentUuid?: string;
  line: Span;
  /** 0 for the last row of the file. */
  age: number;
  isSidechain: boolean;
  hasContent: boolean;
  /** One reply of the model is written as a row per block; this is the reply's next row. */
  nextInReply?: RowNode;
  /** On a compaction boundary: the run of older rows that the agent still sees. */
  preserved?: { headUuid: string; tailUuid: string };
}

/** An index of a transcript that grows from the end of the file, only as far as each look-up needs. */
export class RowTree {
  readonly #fd: number;
  readonly #lines: Generator<Span, void>;
  readonly #nodes: RowNode[] = [];
  readonly #byUuid = new Map<string, RowNode>();
  readonly #byReplyId = new Map<string, RowNode>();
  readonly #byAnsweredCall = new Map<string, RowNode>();

  constructor(fd: number) {
    this.#fd = fd;
    this.#lines = linesBackward(fd);
  }

  get(uuid: string): RowNode | undefined {
    return this.#scanFor(() => this.#byUuid.get(uuid));
  }

  /** The newest row that passes `test`, among those written before `later` if given. */
  newest(test: (node: RowNode) => boolean, later?: RowNode): RowNode | undefined {
    for (let age = later ? later.age + 1 : 0; ; age++) {
      const node = this.#scanFor(() => this.#nodes[age]);
      if (!node || test(node)) return node;
    }
  }

  /** A result is written after its call, so it is in the index by the time the call is. */
  answerTo(callId: string): RowNode | undefined {
    return this.#byAnsweredCall.get(callId);
  }

  /** Empty if the file was rewritten since the row was indexed. */
  read({ line, uuid }: RowNode): Row[] {
    return readRows(this.#fd, line).filter((row) => row.uuid === uuid);
  }

  #scanFor(lookUp: () => RowNode | undefined): RowNode | undefined {
    while (!lookUp()) {
      const line = this.#lines.next().value;
      if (!line) break;
      for (const row of readRows(this.#fd, line).reverse()) this.#add(row, line);
    }
    return lookUp();
  }

  #add(row: Row, line: Span): void {
    // A resumed conversation may write rows again; the newest copy counts.
    if (this.#byUuid.has(row.uuid)) return;
    const entries = entriesOf(row);
    const replyId = row.message?.id;
    const node: RowNode = {
      uuid: row.uuid,
      parentUuid: row.parentUuid,
      line,
      age: this.#nodes.length,
      isSidechain: row.isSidechain ?? false,
      hasContent: entries.length > 0,
      nextInReply: replyId ? this.#byReplyId.get(replyId) : undefined,
      preserved: row.compactMetadata?.preservedSegment,
    };
    this.#nodes.push(node);
    this.#byUuid.set(node.uuid, node);
    if (replyId) this.#byReplyId.set(replyId, node);
    for (const entry of entries) {
      if (entry.type === 'tool-result') this.#byAnsweredCall.set(entry.callId, node);
    }
  }
}
