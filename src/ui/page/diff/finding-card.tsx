import type { VNode } from 'preact';
import type { Finding } from '../../api.ts';
import { useAction } from '../kit/client.ts';
import { Code } from '../kit/code.tsx';
import { capitalised, showHiddenCharacters } from '../kit/format.ts';
import { languageOf } from '../kit/languages.ts';
import { Markdown } from '../kit/markdown.tsx';
import { Badge, Notice, SEVERITY_TONES } from '../kit/parts.tsx';

interface Props {
  finding: Finding;
  /** The folder whose checkout a dismissal holds in. */
  project: string;
  isDismissed: boolean;
  /** The card is not shown under its line in the diff, so it names the location and quotes the code. */
  standsAlone?: boolean;
  details?: string[];
}

export function FindingCard({ finding, project, isDismissed, standsAlone, details = [] }: Props): VNode {
  const { id, severity, title, file, line, evidence, scenario, fix, foundBy, verifiedBy } = finding;
  const { send, error } = useAction();
  return (
    <article class={`remark finding ${isDismissed ? 'dismissed' : ''}`} aria-label={title}>
      <div class="row">
        <Badge tone={isDismissed ? 'neutral' : SEVERITY_TONES[severity]}>
          {isDismissed ? 'Dismissed' : capitalised(severity)}
        </Badge>
        <h3>{title}</h3>
        <button
          class="quiet end"
          onClick={() =>
            void send(`findings/${id}/${isDismissed ? 'restore' : 'dismiss'}`, { project, severity })
          }
        >
          {isDismissed ? 'Restore' : 'Dismiss'}
        </button>
      </div>
      <Notice text={error} />
      {!isDismissed && (
        <>
          {standsAlone && (
            <pre>
              {showHiddenCharacters(`${file}:${line}\n`)}
              <Code text={evidence} language={languageOf(file)} />
            </pre>
          )}
          <Markdown text={fix ? `${scenario}\n\n**Fix.** ${fix}` : scenario} />
          <p class="muted small">
            Found by {foundBy.join(', ')}
            {verifiedBy && ` · confirmed by ${verifiedBy}`}
            {details.map((detail) => ` · ${detail}`)}
          </p>
        </>
      )}
    </article>
  );
}
