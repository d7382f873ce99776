import { type Command, Option } from 'commander';
import { loadConfig } from '../../base/config/load.ts';
import { UsageError } from '../../base/errors.ts';
import { currentLaunch } from '../../hosts/kit/launch.ts';
import { resolveModel } from '../../models/catalog/models.ts';
import { destinationOf } from '../../models/core/model.ts';
import { priceUsd } from '../../models/core/prices.ts';
import { formatUsd } from '../../models/core/usage.ts';
import { runDoctor } from '../../setup/doctor/doctor.ts';
import { type DoctorReport, formatDoctorReport, reportOf } from '../../setup/doctor/report.ts';
import { TRIAL_TOKENS, tryModel } from '../../setup/doctor/try-model.ts';
import { EXIT, note, print, printJson } from '../terminal/output.ts';

interface Flags {
  fix?: boolean;
  model?: string;
  yes?: boolean;
  json?: boolean;
}

export function define(command: Command): void {
  command
    .option('--fix', 'repair the installs and file permissions, then check again')
    .addOption(
      new Option('--model <name>', 'instead, try this model with one small tool loop').conflicts('fix'),
    )
    .option('-y, --yes', 'with --model: do not ask first')
    .option('--json', 'print the result as JSON')
    .action(async (flags: Flags) => {
      const report =
        flags.model === undefined
          ? await runDoctor(currentLaunch(), process.cwd(), flags)
          : await tryIfAgreed(flags);
      if (!report) return;
      if (flags.json) printJson(report);
      else print(formatDoctorReport(report));
      if (!report.ok) process.exitCode = EXIT.failed;
    });
}

async function tryIfAgreed({ model: name, yes, json }: Flags): Promise<DoctorReport | undefined> {
  const model = resolveModel(loadConfig(), name);
  if (!yes) {
    const usd = await priceUsd(model, { input: 2 * TRIAL_TOKENS, output: 200 });
    const cost = usd === null ? 'at an unknown price' : `for about ${formatUsd(usd)}`;
    const plan = `This sends about ${(2 * TRIAL_TOKENS).toLocaleString('en')} tokens of test text, and nothing of yours, to ${model.name} at ${destinationOf(model)}, ${cost}.`;
    if (json || !process.stdin.isTTY) throw new UsageError(`${plan} To agree, add --yes.`);
    note(plan);
    const { confirm } = await import('@clack/prompts');
    if ((await confirm({ message: 'Go on?' })) !== true) {
      note('Nothing was sent.');
      return undefined;
    }
  }
  return reportOf(await tryModel(model), []);
}
