import type { Command } from 'commander';
import { loadConfig } from '../../base/config/load.ts';
import type { Config } from '../../base/config/schema.ts';
import { UsageError } from '../../base/errors.ts';
import { count } from '../../base/text/plain.ts';
import { paragraphs } from '../../base/text/template.ts';
import { fetchList, listingError } from '../../models/catalog/fetch-list.ts';
import { probeLocalServers } from '../../models/catalog/local-servers.ts';
import { describeDefault } from '../../models/catalog/models.ts';
import { type Overview, overview, refreshLists } from '../../models/catalog/overview.ts';
import { keyRemedy } from '../../models/catalog/reach.ts';
import { didYouMean } from '../../models/catalog/similar.ts';
import { storedIds } from '../../models/catalog/store.ts';
import { isUsable, whyBlocked } from '../../models/core/credentials.ts';
import { findProvider, providerNames } from '../../models/core/providers.ts';
import { EXIT, note, print, printJson } from '../terminal/output.ts';
import { table } from '../terminal/table.ts';

interface Flags {
  refresh?: boolean;
  json?: boolean;
}

export function define(command: Command): void {
  command
    .argument('[provider]', 'list every model of this provider')
    .option('--refresh', "fetch the providers' lists again")
    .option('--json', 'print as JSON')
    .action((provider: string | undefined, flags: Flags) =>
      provider === undefined
        ? showUsable(loadConfig('.'), flags)
        : showProvider(loadConfig('.'), provider, flags),
    );
}

async function showUsable(config: Config, { refresh, json }: Flags): Promise<void> {
  const [problems] = await Promise.all([refresh ? refreshLists(config) : [], probeLocalServers(config)]);
  for (const problem of problems) note(`sidecar: ${problem} Its list was not refreshed.`);
  if (problems.length > 0) process.exitCode = EXIT.failed;

  const current = overview(config);
  if (json) printJson({ ...current, problems });
  else print(paragraphs(describeDefault(config), describe(current)));
}

async function showProvider(config: Config, name: string, { refresh, json }: Flags): Promise<void> {
  const provider = findProvider(config, name);
  if (!provider)
    throw new UsageError(`There is no provider "${name}". Choose from: ${providerNames(config).join(', ')}.`);
  if (!isUsable(provider))
    throw new UsageError(whyBlocked(provider) ?? `${name} needs a key. ${keyRemedy([provider])}.`);

  let ids = storedIds(provider);
  if (refresh || ids.length === 0) {
    const listing = await fetchList(provider);
    if (listing.outcome !== 'listed') throw listingError(listing, provider);
    ids = listing.ids;
  }
  const names = ids.map((id) => `${name}/${id}`).sort();
  if (json) printJson({ models: names });
  else if (names.length > 0) print(names.join('\n'));
  else note(`${name} lists no model.`);
}

function describe({ models, providers }: Overview): string {
  const rows = models.map(({ alias, model, reason }) => [alias, model, reason]);
  const unlisted = models.flatMap(({ model, unlisted: missing }) =>
    missing ? [`${model} is not on its provider's list.${didYouMean(missing.suggestions)}`] : [],
  );
  const lists = Object.entries(providers).map(
    ([name, ids]) => `\`sidecar models ${name}\` lists its ${count(ids.length, 'model')}.`,
  );
  return paragraphs(
    rows.length > 0 ? table([['NAME', 'MODEL', 'USABLE BECAUSE'], ...rows]) : '',
    [...new Set(unlisted)].join('\n'),
    lists.join('\n'),
  );
}
