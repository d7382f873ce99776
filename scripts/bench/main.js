// `npm run bench [-- PART]`: measures the installed package, in a throwaway home folder.
import { createUser } from './bench-user.js';
import { cost } from './cost.js';
import { scale } from './scale.js';
import { SPEED_PARTS } from './speed.js';

const name = process.argv[2] ?? 'speed';
const parts = Object.entries({ ...SPEED_PARTS, cost, scale }).filter(([part]) =>
  name === 'speed' ? part !== 'scale' : part === name,
);
if (parts.length === 0) {
  console.error(`Usage: npm run bench [-- speed | ${Object.keys(SPEED_PARTS).join(' | ')} | cost | scale]`);
  process.exit(2);
}

const user = await createUser();
try {
  const rows = [];
  for (const [, part] of parts) for await (const row of part(user)) rows.push(row);
  console.table(rows);
} finally {
  user.remove();
}
