import { isSecretFile } from '../../../src/repo/secrets/files.ts';

test.each([
  '.env',
  'apps/web/.ENV.Production',
  'deploy\\.env.local',
  'prod.env',
  '.envrc',
  'example/.env',
  'certs/server.key',
  'certs/server.key.bak',
  'id_ed25519',
  '.ssh/deploy',
  '.npmrc',
  '_netrc',
  '.aws/credentials',
  '.claude/.credentials.json',
  'config/secrets.yml',
  'service-account-prod.json',
  'terraform.tfstate.backup',
])('%s is a secret file', (path) => {
  expect(isSecretFile(path)).toBe(true);
});

test.each([
  '.env.example',
  '.env.local.SAMPLE',
  '.env.template',
  'src/env.ts',
  '.environment.md',
  'id_rsa.pub',
  'src/credentials.ts',
  'src/repo/secrets/scan.ts',
  'docs/secrets.md',
  'keyboard.keymap',
])('%s is not', (path) => {
  expect(isSecretFile(path)).toBe(false);
});
