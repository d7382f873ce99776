import { log } from '@clack/prompts';
import { columnsOf, wrapText } from '../terminal/wrap.ts';

/** The bar and the spaces that the prompt library puts before each line. */
const GUTTER_WIDTH = 3;

/** Prints a message between two prompts. The prompt library wraps its prompts, but not its messages. */
export function say(kind: 'message' | 'info' | 'success' | 'warn' | 'error', text: string): void {
  log[kind](wrapText(text, columnsOf(process.stdout) - GUTTER_WIDTH));
}
