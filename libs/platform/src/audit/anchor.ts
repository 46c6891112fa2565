import { ServiceError } from '../service-error';
import type { AuditAnchor } from './entry';

export const formatAnchor = ({ number, hash }: AuditAnchor): string => `${number}:${hash}`;

export function parseAnchor(text: string): AuditAnchor {
  const [, number, hash] = /^([1-9]\d{0,8}):([0-9a-f]{64})$/i.exec(text.trim()) ?? [];
  if (!hash)
    throw new ServiceError(
      'invalid-input',
      `${JSON.stringify(text)} is not an anchor: give NUMBER:HASH, with all 64 digits of the hash`,
    );
  return { number: Number(number), hash: hash.toLowerCase() };
}
