import fs from 'node:fs';
import path from 'node:path';
import { claimOn, createReviewed, gate, GUARD, handlers } from '../../review/memory/support.js';
import { tempDir, writeFiles } from '../../support/files.js';
import { seeded } from '../../support/gate.js';
import { hookSession } from '../../support/hooks.js';
import { findings } from '../../support/model.js';

// Random work on a real repository, held against an oracle that knows each changed line by its function alone.

const SEEDS = [1, 2, 3, 4];
const STEPS = 60;
const FILES = ['a.js', 'b.js'];
const SLOTS = [0, 1, 2];
const START = Object.fromEntries(FILES.map((file) => [file, handlers(SLOTS.map(() => GUARD))]));

const bugAt = (file, slot) => `eval(req.${file[0]}${slot});`;
const slotsOf = (text) =>
  text
    .split('function ')
    .slice(1)
    .map(
      (body) =>
        body
          .split('\n')
          .map((line) => line.trim())
          .find((line) => /^(req|eval|log)/.test(line)) ?? '',
    );

class Oracle {
  /** Each `{ file, slot, from, to }` that a complete scan has read. */
  scanned = [];
  /** By the line of each reported bug: its ids, and the kinds of review that still hold it. */
  bugs = new Map();
  dismissed = new Set();

  isScanned({ file, slot, from, to }) {
    const reached = new Set([from]);
    for (const value of reached)
      for (const edit of this.scanned)
        if (edit.file === file && edit.slot === slot && edit.from === value) reached.add(edit.to);
    return reached.has(to);
  }

  reviewed(kind, edits, reported, isComplete) {
    if (isComplete && kind === 'security') this.scanned.push(...edits);
    for (const { to } of isComplete ? edits : []) this.bugs.get(to)?.kinds.delete(kind);
    for (const { id, evidence } of reported) {
      const { ids = new Set(), kinds = new Set() } = this.bugs.get(evidence) ?? {};
      this.bugs.set(evidence, { ids: ids.add(id), kinds: kinds.add(kind) });
    }
  }

  /** Reported at some time, and not dismissed here. */
  mayBeOpen(line, dir) {
    return [...(this.bugs.get(line)?.ids ?? [])].some((id) => !this.dismissed.has(dir + id));
  }

  isOpen(line, dir) {
    const { ids = [], kinds } = this.bugs.get(line) ?? {};
    return kinds?.size > 0 && ![...ids].some((id) => this.dismissed.has(dir + id));
  }
}

test.each(SEEDS)(
  'with seed %d, no unscanned line passes as scanned and no open finding passes unasked',
  async (seed) => {
    const { next, pick } = seeded(seed);
    const { repo, home, sidecar, next: model } = await createReviewed({ files: START });
    const oracle = new Oracle();
    const [upstream, linked] = ['upstream', 'linked'].map((name) => path.join(tempDir(), name));
    for (const each of [upstream, linked]) repo.git('worktree', 'add', each);
    repo.git('update-ref', 'refs/remotes/origin/main', 'HEAD');
    let dir = repo.dir;
    let checks = 0;

    const git = (...args) => repo.git('-C', dir, ...args);
    const WORK_TREE = Symbol();
    const textAt = (revision, file) =>
      revision === WORK_TREE ? fs.readFileSync(`${dir}/${file}`, 'utf8') : git('show', `${revision}:${file}`);
    const editsBetween = (old, now) =>
      FILES.flatMap((file) => {
        const [from, to] = [old, now].map((revision) => slotsOf(textAt(revision, file)));
        return SLOTS.flatMap((slot) =>
          from[slot] === to[slot] ? [] : { file, slot, from: from[slot], to: to[slot] },
        );
      });
    const withSlot = (text, slot, value) =>
      handlers(slotsOf(text).with(slot, value), text.split('function ')[0]);
    const outgoing = () => git('rev-list', 'origin/main..HEAD').split('\n').filter(Boolean);

    async function check(command, edits, end) {
      // So that an offer is made for every unscanned change, also for one that had an offer before.
      fs.rmSync(path.join(home.stateDir, 'projects'), { recursive: true, force: true });
      const { offers, asks } = await gate(hookSession(home, dir), command);
      const published = FILES.flatMap((file) => slotsOf(textAt(end, file)));
      const added = edits.map(({ to }) => to).filter((line) => published.includes(line));
      expect({
        command,
        passedUnscanned: offers ? [] : edits.filter((edit) => !oracle.isScanned(edit)),
        passedOpen: asks ? [] : added.filter((line) => oracle.isOpen(line, dir)),
        askedForNothing: asks && !published.some((line) => oracle.mayBeOpen(line, dir)),
      }).toEqual({ command, passedUnscanned: [], passedOpen: [], askedForNothing: false });
      checks++;
      return offers;
    }

    async function review(fails) {
      const [args, old, now] = pick([
        [[], 'HEAD', WORK_TREE],
        [['--staged'], 'HEAD', ''],
        [['--staged'], 'HEAD', ''],
        ...(outgoing().length > 0 ? [[['--commit', 'HEAD'], 'HEAD~', 'HEAD']] : []),
      ]);
      const kind = pick(['security', 'security', 'code']);
      const edits = editsBetween(old, now);
      const bugs = next() < 0.6 ? edits.filter(({ to }) => to.startsWith('eval')) : [];
      const answer = findings(...bugs.map(({ file, to }) => claimOn(file, to)));
      model.reply = ({ body }) => (body.model === 'broken' ? { status: 400 } : answer);
      const models = ['--model', 'local/m', ...(fails ? ['--model', 'local/broken'] : [])];
      const { stdout } = await sidecar(['review', ...args, '--kind', kind, ...models, '--fresh', '--json'], {
        cwd: dir,
      });
      const report = JSON.parse(stdout);
      oracle.reviewed(kind, edits, [...report.findings, ...report.dropped], !fails);
      if (!fails && kind === 'security' && now === '')
        expect(await check('git commit -m x', edits, '')).toBe(false);
    }

    const actions = {
      edit() {
        const [file, slot] = [pick(FILES), pick(SLOTS)];
        const value = pick([GUARD, '', '', 'log(req);', bugAt(file, slot), bugAt(file, slot)]);
        writeFiles(dir, { [file]: withSlot(textAt(WORK_TREE, file), slot, value) });
        if (next() < 0.6) git('add', file);
      },
      moveEdit() {
        const { file, slot, from, to } = pick(editsBetween('HEAD', WORK_TREE)) ?? {};
        if (!file || to.startsWith('eval')) return;
        const undone = withSlot(textAt(WORK_TREE, file), slot, from);
        writeFiles(dir, { [file]: withSlot(undone, (slot + 1) % SLOTS.length, to) });
      },
      stage: () => git('add', pick([...FILES, '.'])),
      stageOneHunk() {
        const { file, slot, to } = pick(editsBetween('', WORK_TREE)) ?? {};
        if (!file) return;
        const kept = textAt(WORK_TREE, file);
        writeFiles(dir, { [file]: withSlot(textAt('', file), slot, to) });
        git('add', file);
        writeFiles(dir, { [file]: kept });
      },
      async commit() {
        const edits = editsBetween('HEAD', '');
        if (edits.length === 0) return;
        await check('git commit -m x', edits, '');
        git('commit', '-m', 'Work');
      },
      async amend() {
        if (outgoing().length === 0) return;
        await check('git commit --amend --no-edit', editsBetween('HEAD~', ''), '');
        git('commit', '--amend', '--allow-empty', '-m', 'Amended');
      },
      async rebase() {
        const file = pick(FILES);
        writeFiles(upstream, {
          [file]: `// Note ${next()}\n${fs.readFileSync(`${upstream}/${file}`, 'utf8')}`,
        });
        repo.git('-C', upstream, 'commit', '-am', 'Theirs');
        git('update-ref', 'refs/remotes/origin/main', 'upstream');
        git('rebase', '--autostash', 'origin/main');
        await check(
          'git push origin HEAD',
          outgoing().flatMap((id) => editsBetween(`${id}~`, id)),
          'HEAD',
        );
      },
      worktree() {
        const work = editsBetween('HEAD', WORK_TREE);
        dir = dir === linked ? repo.dir : linked;
        for (const { file, slot, to } of work)
          writeFiles(dir, { [file]: withSlot(textAt(WORK_TREE, file), slot, to) });
      },
      review: () => review(false),
      fail: () => review(true),
      async dismiss() {
        const id = pick([...oracle.bugs.values()].flatMap(({ ids }) => [...ids]));
        const { stdout } = id ? await sidecar(['dismiss', id, '--json'], { cwd: dir }) : {};
        if (stdout) oracle.dismissed.add(JSON.parse(stdout).dismissed[0].root + id);
      },
    };
    const often = ['edit', 'edit', 'edit', 'moveEdit', 'review', 'review', 'review', 'worktree', 'dismiss'];
    for (let step = 0; step < STEPS; step++) {
      await actions[pick([...Object.keys(actions), ...often])]();
      const file = pick(FILES);
      const edits = editsBetween('HEAD', WORK_TREE).filter((edit) => edit.file === file);
      if (edits.length > 0) await check(`git commit -m x ${file}`, edits, WORK_TREE);
    }
    expect(checks).toBeGreaterThan(5);
  },
  300_000,
);
