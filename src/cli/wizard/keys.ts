import { confirm, password } from '@clack/prompts';
import { keysFile } from '../../base/config/keys.ts';
import { fetchList } from '../../models/catalog/fetch-list.ts';
import { keyProblem, type KeySlot, saveKey } from '../../setup/preferences/keys.ts';
import { answer } from './answer.ts';
import { say } from './say.ts';

export async function askForKey(slot: KeySlot): Promise<void> {
  const { provider } = slot;
  if (provider.whyNoStoredKey) {
    say('error', provider.whyNoStoredKey);
    return;
  }
  const typed = await answer(
    password({
      message: `Paste your ${provider.name} key, or leave it empty to go back`,
      validate: (value) => (value?.trim() ? keyProblem(value.trim()) : undefined),
      clearOnError: true,
    }),
  );
  const key = typed.trim();
  if (!key) return;

  say('message', `Checking it with ${new URL(provider.baseUrl).host}…`);
  const listing = await fetchList(provider, { key });
  if (listing.outcome === 'refused') {
    say('error', `${listing.problem} It was not stored.`);
    return;
  }
  if (listing.outcome === 'failed') {
    const message = `${listing.problem} Store the key unchecked?`;
    if (!(await answer(confirm({ message, initialValue: false })))) return;
  }
  const warning = await saveKey(slot, key);
  say('success', `${listing.outcome === 'listed' ? 'The key works. ' : ''}Stored in ${keysFile()}`);
  if (warning) say('warn', warning);
}
