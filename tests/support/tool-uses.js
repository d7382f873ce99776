// Finished tool calls, as a host would report them.

let calls = 0;
const call = () => ({ id: `call-${++calls}`, time: calls, cwd: '/app' });

export function edit(file = 'auth.ts', before = `old ${calls}`, after = `new ${calls}`) {
  return { type: 'edit', ...call(), file: `/app/${file}`, replacements: [{ before, after }] };
}

export function write(file, content) {
  return { type: 'edit', ...call(), file: `/app/${file}`, replacements: [{ after: content }] };
}

/** A command that exited with 0. */
export function ran(command, output = '') {
  return { type: 'command', ...call(), command, output, ending: 'succeeded' };
}

export function failed(command, output = '') {
  return { ...ran(command, `Exit code 1\n${output}`), ending: 'failed' };
}

export function missed(file, sought = 'old') {
  return { type: 'missed-edit', ...call(), file: `/app/${file}`, sought };
}

/** Numbers the strings among these steps as the user's prompts. */
export function withPrompts(steps) {
  let number = 0;
  return steps
    .flat(Infinity)
    .map((step) =>
      typeof step === 'string' ? { type: 'prompt', ...call(), number: ++number, text: step } : step,
    )
    .map((step, index) => ({ ...step, time: index + 1 }));
}
