// Every Claude Code transcript must parse, and render within its token limit.
import fs from 'node:fs';
import path from 'node:path';
import { readTranscript } from '../../src/hosts/claude/transcript.ts';
import { renderContext } from '../../src/models/context/render.ts';
import { estimateTokens } from '../../src/models/context/tokens.ts';

const DEFAULT_LIMITS = { turns: 50, maxTokens: 80_000 };
const TIGHT_LIMITS = { turns: 50, maxTokens: 2000 };

/** @param {string} dataDir */
export default async function measureTranscripts(dataDir) {
  /** @type {Record<string, Record<string, number>>} */
  const totals = {};
  for (const folder of ['transcripts', 'runs']) {
    /** @type {Record<string, number>} */
    const total = (totals[folder] = {});
    for (const name of fs.readdirSync(path.join(dataDir, folder))) {
      for (const [figure, amount] of Object.entries(await measure(path.join(dataDir, folder, name)))) {
        total[figure] = (total[figure] ?? 0) + amount;
      }
    }
  }
  console.table(totals);
}

/** @param {string} file */
async function measure(file) {
  const started = performance.now();
  const context = await render(file, DEFAULT_LIMITS);
  const ms = Math.round(performance.now() - started);
  await render(file, TIGHT_LIMITS);

  const entries = [...readTranscript(file)];
  /** @param {(typeof entries)[number]['type']} type */
  const countOf = (type) => entries.filter((entry) => entry.type === type).length;
  return {
    files: 1,
    kB: Math.round(fs.statSync(file).size / 1000),
    turns: context.turns,
    calls: countOf('tool-call'),
    results: countOf('tool-result'),
    tokens: estimateTokens(context.text),
    truncated: Number(context.truncated),
    ms,
  };
}

/**
 * @param {string} file
 * @param {typeof DEFAULT_LIMITS} limits
 */
async function render(file, limits) {
  const context = await renderContext(readTranscript(file), limits);
  if (!context.text) throw new Error(`${file} reads as empty.`);
  if (estimateTokens(context.text) > limits.maxTokens)
    throw new Error(`${file} passes ${limits.maxTokens} tokens.`);
  return context;
}
