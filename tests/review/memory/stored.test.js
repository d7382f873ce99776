import fs from 'node:fs';
import path from 'node:path';
import { contentId } from '../../../src/base/text/hash.ts';
import { checkout, readFiles, writeFiles } from '../../support/files.js';
import { lines, MENDED, VULNERABLE } from '../../support/project.js';
import { createReviewed, gate, GUARD, handlers } from './support.js';

const FIXTURES = readFiles(path.join(checkout, 'tests/fixtures/formats'));
const [OLD_REVIEW] = JSON.parse(FIXTURES['reviews.json']).reviews;

async function upgraded(ledger, options) {
  const project = await createReviewed(options);
  const name = `projects/${contentId([project.repo.dir])}/reviews.json`;
  writeFiles(project.home.stateDir, { [name]: ledger });
  return { ...project, file: path.join(project.home.stateDir, name) };
}

test('a finding of the released ledger is open, whole, until it is mended or cleared', async () => {
  const { repo, hooks, open, review, file } = await upgraded(FIXTURES['reviews.json']);
  repo.stage(VULNERABLE);
  expect(await open()).toMatchObject(OLD_REVIEW.findings);
  expect((await gate(hooks)).asks).toBe(true);
  repo.write(MENDED);
  expect(await open()).toEqual([]);
  repo.write({ 'find.js': VULNERABLE['find.js'] + lines(2) });
  await review(['review']);
  expect(await open()).toEqual([]);
  expect(fs.readFileSync(file, 'utf8')).toBe(FIXTURES['reviews.json']);
});

test('a released dismissal still holds', async () => {
  const { repo, home, open } = await upgraded(FIXTURES['reviews.json']);
  repo.stage(VULNERABLE);
  writeFiles(home.stateDir, {
    'dismissed.json': FIXTURES['dismissed.json'].replace('/home/user/app', repo.dir),
  });
  expect(await open()).toEqual([]);
});

test('a new file that the released version scanned still counts', async () => {
  const { repo, hooks } = await upgraded(FIXTURES['reviews.json'].replace('"code"', '"security"'));
  repo.stage(VULNERABLE);
  expect((await gate(hooks)).offers).toBe(false);
});

test('an edit counts only if its file has not been written since, as its place is not known', async () => {
  const files = [{ path: 'app.js', id: contentId(['app.js', 'removed', `  ${GUARD}`]) }];
  const review = { ...OLD_REVIEW, kind: 'security', startedAt: Date.now() - 60_000, files, findings: [] };
  const { repo, hooks } = await upgraded(
    { version: 1, reviews: [review] },
    { files: { 'app.js': handlers([GUARD, GUARD]) } },
  );
  repo.stage({ 'app.js': handlers(['', GUARD]) });
  fs.utimesSync(`${repo.dir}/app.js`, 1, 1);
  expect((await gate(hooks)).offers).toBe(false);
  repo.stage({ 'app.js': handlers([GUARD, '']) });
  expect((await gate(hooks)).offers).toBe(true);
});

test("memory's own records open", async () => {
  const { repo, home, hooks, open } = await createReviewed();
  const folder = `memory/${contentId([`${repo.dir}/.git`])}`;
  for (const [shelf, key] of Object.entries({
    reviewed: 'find.js',
    findings: 'find.js',
    checkouts: repo.dir,
  }))
    writeFiles(home.stateDir, {
      [`${folder}/${shelf}/${contentId([key])}.json`]: FIXTURES[`memory-${shelf}.json`],
    });
  repo.stage(VULNERABLE);
  expect(await open()).toMatchObject([JSON.parse(FIXTURES['memory-findings.json']).entries[0].finding]);
  expect(await gate(hooks)).toEqual({ offers: false, asks: true });
});
