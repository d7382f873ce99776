import type { Tool } from 'ai';
import * as z from 'zod';
import { oneLine } from '../../base/text/plain.ts';
import { defineTool } from '../../models/tools/define.ts';
import type { Run } from '../store/run.ts';
import { askUser } from './ask-user.ts';

export function askUserTool(run: Run): Tool {
  return defineTool({
    description:
      'Ask the user a question, or offer a choice, and wait. Only for what the project cannot tell you.',
    input: z.object({
      question: z.string(),
      options: z.array(z.string()).optional().describe('Two or more answers to choose from.'),
    }),
    async run({ question, options: given = [] }) {
      const options = [...new Set(given.map((option) => oneLine(option)).filter(Boolean))];
      const answer = await askUser(
        options.length > 1 ? { type: 'choice', question, options } : { type: 'question', question },
        run,
      );
      return answer.type === 'reply'
        ? `The user answered: ${answer.text}`
        : 'The user gave no answer. Go on as you think best, and say what you assumed.';
    },
  })(run.project);
}
