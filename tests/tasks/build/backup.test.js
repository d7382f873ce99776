import { withBackup } from '../../../src/tasks/build/backup.ts';
import { readFiles } from '../../support/files.js';
import { createRepo } from '../../support/repo.js';

test('files that a failing git apply has already removed are put back', async () => {
  const repo = createRepo({ 'z.txt': 'old\n' });
  repo.stage({ '0.txt': 'first\n', 'a/b': 'new\n', 'z.txt': 'new\n' });
  repo.write({ '.git/change.patch': `${repo.git('diff', '--cached')}\n` });
  repo.git('reset', '--hard');
  repo.write({ a: 'a file where the patch needs a folder\n' });
  const tree = () => Object.entries(readFiles(repo.dir)).filter(([name]) => !name.startsWith('.git/'));
  const before = tree();

  const apply = async () => repo.git('apply', '.git/change.patch');
  await expect(withBackup(repo.dir, ['0.txt', 'a/b', 'z.txt'], apply)).rejects.toThrow();
  expect(tree()).toEqual(before);
});
