import type { Report } from '../findings/report.ts';
import { asAnnotations } from './github.ts';
import { asJson } from './json.ts';
import { asMarkdown } from './markdown.ts';
import { asSarif } from './sarif.ts';
import type { Style } from './terminal.ts';
import { asText } from './text.ts';

export type FormatName = 'text' | 'json' | 'sarif' | 'markdown' | 'github';

/** Each gives text that is safe to print as it is, in a terminal or a CI log. */
export const FORMATS: Record<FormatName, (report: Report, style: Style) => string> = {
  text: asText,
  json: asJson,
  sarif: asSarif,
  markdown: asMarkdown,
  github: asAnnotations,
};
