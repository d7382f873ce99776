import { type Ask, describeRequest } from '../../tasks/requests/request.ts';
import { columnsOf, wrapText } from './wrap.ts';

/** A question is wrapped. A command or a diff is not, because the user must see exactly what they approve. */
export function wrappedRequest(ask: Ask, stream: NodeJS.WriteStream): string {
  const isExact = ask.type === 'command' || ask.type === 'write';
  return wrapText(describeRequest(ask), isExact ? Infinity : columnsOf(stream));
}
