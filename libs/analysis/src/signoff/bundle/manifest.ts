import { createHash, type KeyObject } from 'node:crypto';
import { z } from 'zod';
import { RELEASE_STATES } from '../review';

export const BUNDLE_FORMAT = { format: 'waferline-release', version: 1 } as const;

/** The signature covers the manifest's bytes, and the manifest every file but these three. */
export const SEAL = { manifest: 'manifest.json', signature: 'manifest.sig', key: 'public-key.pem' };

export const PATHS = {
  inputs: 'inputs.json',
  checks: 'checks.json',
  review: 'review.json',
  library: (path: string): string => `library/${path}`,
  wafer: (number: number): string => `wafers/${number}.json`,
  raw: (hash: string): string => `raw/${hash}`,
};

const hash = z.string().regex(/^[0-9a-f]{64}$/);

export const manifestSchema = z.object({
  format: z.literal(BUNDLE_FORMAT.format),
  version: z.number(),
  tenant: z.string(),
  project: z.string(),
  release: z.string(),
  state: z.enum(RELEASE_STATES),
  exportedAt: z.string(),
  wafers: z.number(),
  files: z.array(z.object({ path: z.string(), sha256: hash, size: z.number() })),
  /** The measurement files, whether or not they are in the bundle. */
  raw: z.array(z.object({ path: z.string(), sha256: hash })),
});

export type Manifest = z.output<typeof manifestSchema>;

export const sha256 = (content: Uint8Array | string): string =>
  createHash('sha256').update(content).digest('hex');

/** The SHA-256 of the key in DER, as `openssl pkey -pubin -outform DER | sha256sum` gives it. */
export const keyFingerprint = (publicKey: KeyObject): string =>
  `sha256:${sha256(publicKey.export({ type: 'spki', format: 'der' }))}`;
