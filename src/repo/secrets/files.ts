const SECRET_FILES = [
  // Environment files: .env, .env.local, .env-prod, prod.env, .envrc
  /(^|\/)\.env(rc)?([._~-][^/]*)?$/,
  /\.env$/,
  /(^|\/)\.(dev\.vars(\.[^/]+)?|flaskenv)$/,
  // Keys and key stores
  /\.(pem|key|p8|p12|pfx|pkcs12|ppk|jks|keystore|keytab|kdbx|ovpn)$/,
  /(^|\/)id_(rsa|dsa|ecdsa|ed25519)([_-][^/.]*)?$/,
  /(^|\/)(\.ssh|\.gnupg|\.secrets)\//,
  // Logins that tools keep
  /(^|\/)(\.(npmrc|pypirc|pgpass|htpasswd|git-credentials|vault-token|s3cfg|boto|dockercfg|my\.cnf)|[._]netrc)$/,
  /(^|\/)(\.docker\/config\.json|\.kube\/config|\.codex\/auth\.json|kubeconfig|oauth_creds\.json)$/,
  // Data files named for what they hold; source code such as credentials.ts is not one.
  /(^|\/)(\.?credentials|\.secrets?)$/,
  /(^|[/._-])(credentials|secrets?)\.(json|ya?ml|toml|ini|xml|csv|txt|properties)$/,
  /(^|\/)(client_secret|service[_-]?account)[^/]*\.json$/,
  /\.(tfvars(\.json)?|tfstate)$/,
];

const TEMPLATE = /(^|[._-])(example|sample|template|tmpl|tpl|dist)(\.|$)/;
const BACKUP_SUFFIX = /(\.(bak|backup|old|orig)|~)$/;

/** Whether a file exists to hold secrets, judged by its path alone. No model is shown such a file. */
export function isSecretFile(path: string): boolean {
  const normal = path.toLowerCase().replaceAll('\\', '/').replace(BACKUP_SUFFIX, '');
  const name = normal.slice(normal.lastIndexOf('/') + 1);
  return !TEMPLATE.test(name) && SECRET_FILES.some((pattern) => pattern.test(normal));
}
