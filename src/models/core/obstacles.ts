import { hasCode } from '../../base/errors.ts';
import { ProxyError } from './proxy.ts';

/** OpenSSL's codes for a certificate that no known authority signed. */
const UNKNOWN_SIGNER = [
  'DEPTH_ZERO_SELF_SIGNED_CERT',
  'SELF_SIGNED_CERT_IN_CHAIN',
  'UNABLE_TO_GET_ISSUER_CERT_LOCALLY',
  'UNABLE_TO_VERIFY_LEAF_SIGNATURE',
];

/** If a proxy or a certificate stopped the request: a clause that says so, and the remedy, without a last full stop. */
export function obstacleIn(error: unknown): string | undefined {
  if (hasCode(error, ...UNKNOWN_SIGNER))
    return "a certificate on the way is not trusted. If it is your own or your company's, set NODE_EXTRA_CA_CERTS to the file of its signer";
  const deeper = error instanceof Error ? obstacleIn(error.cause) : undefined;
  return deeper ?? (error instanceof ProxyError ? error.message : undefined);
}
