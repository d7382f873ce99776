import { UsageError } from '../../base/errors.ts';
import { allowRulesFile, allowsLocalTools, LOCAL_TOOLS } from '../../hosts/claude/allow-rules.ts';
import { HOSTS } from '../../hosts/installers.ts';
import { currentLaunch } from '../../hosts/kit/launch.ts';
import { applyPlan } from '../plan/apply.ts';
import { checkWritable } from '../plan/folders.ts';
import { changesFile, type Plan, planStep } from '../plan/plan.ts';
import { planWithSkills } from '../skill-copies/shipped.ts';

export function canOfferAllowRules(): boolean {
  return hasOurServer() && !allowsLocalTools();
}

/** Plans the one edit of Claude Code's settings. It goes into the install's record, so that uninstall undoes it. */
export function planAllowRules(): Plan {
  if (!hasOurServer()) {
    throw new UsageError(
      'The allow rules need a user-wide install in Claude Code. First run: sidecar install --host claude',
    );
  }
  const plan = planWithSkills({ action: 'install', host: 'claude', launch: currentLaunch() });
  if (allowsLocalTools()) return { ...plan, steps: [] };

  const step = planStep(allowRulesFile(), 'install', plan.record);
  const [obstacle] = step.revision.warnings ?? [];
  if (obstacle) throw new UsageError(`${obstacle} Correct it, then try again.`);
  checkWritable(step.managed.file);
  return { ...plan, steps: [step] };
}

/** Resolves to a sentence on what changed. */
export async function addAllowRules(plan: Plan): Promise<string> {
  const step = plan.steps.find(changesFile);
  if (!step) return 'Claude Code already allows the tools that send nothing.';
  await applyPlan(plan);
  return `Allowed ${LOCAL_TOOLS.join(', ')} in ${step.managed.file}. \`sidecar uninstall\` removes the rules that were added.`;
}

/** The rules name the server, so they would also let in another server that is called "sidecar". */
function hasOurServer(): boolean {
  return HOSTS.claude.inspect().server !== undefined;
}
