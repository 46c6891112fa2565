import { createPublicKey, verify, type KeyObject } from 'node:crypto';
import { InputError, type ZipFile } from '@waferline/formats';
import { groupBy } from '../../group-by';
import { BUNDLE_FORMAT, keyFingerprint, manifestSchema, SEAL, sha256, type Manifest } from './manifest';

export interface BundleFault {
  path: string;
  reason: string;
}

/** Nothing in `manifest` can be trusted unless there are no faults, and the fingerprint is known from elsewhere. */
export interface CheckedBundle {
  manifest?: Manifest;
  fingerprint?: string;
  faults: BundleFault[];
  /** A file that the manifest lists. Throws an InputError unless it is as listed. */
  read(path: string): Promise<Uint8Array>;
}

function attempt<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}

function publicKeyOf(pem: Buffer): KeyObject | undefined {
  const key = attempt(() => createPublicKey(pem));
  // No hash covers this file, so it must hold the key and nothing else.
  return key?.asymmetricKeyType === 'ed25519' &&
    pem.equals(Buffer.from(key.export({ type: 'spki', format: 'pem' })))
    ? key
    : undefined;
}

/** Checks the signature, and every file against the manifest. Throws an InputError if it is no bundle that can be read. */
export async function checkBundle(files: readonly ZipFile[], name: string): Promise<CheckedBundle> {
  const byPath = groupBy(files, (file) => file.name.replace(/^\.\//, ''));
  if (!Object.values(SEAL).some((path) => byPath.has(path)))
    throw new InputError(name, undefined, `is no release bundle: it has no ${SEAL.manifest}`);
  const faults: BundleFault[] = [];
  const fault = (path: string, reason: string): undefined => void faults.push({ path, reason });
  const bytesOf = async (path: string): Promise<Buffer | undefined> => {
    const [file, twin] = byPath.get(path) ?? [];
    if (!file) return fault(path, 'is missing');
    // Tools differ on which of the two they unpack.
    if (twin) return fault(path, 'is in the bundle twice');
    return (await file.read()) ?? fault(path, 'is altered: it is damaged in the archive');
  };

  const [text, signature, pem] = [
    await bytesOf(SEAL.manifest),
    await bytesOf(SEAL.signature),
    await bytesOf(SEAL.key),
  ];
  const key =
    pem && (publicKeyOf(pem) ?? fault(SEAL.key, 'is altered: it is not an Ed25519 public key alone'));
  const isSigned = text && signature && key && verify(null, text, key, signature);
  if (isSigned === false)
    fault(SEAL.manifest, `is altered, or ${SEAL.signature} or ${SEAL.key} is: the signature does not match`);
  const document = text && attempt(() => JSON.parse(text.toString()) as { version?: unknown } | null);
  if (isSigned && Number(document?.version) > BUNDLE_FORMAT.version)
    throw new InputError(
      name,
      undefined,
      `is in version ${document?.version} of the format, and this Waferline reads up to version ${BUNDLE_FORMAT.version}`,
    );
  const manifest =
    text &&
    (manifestSchema.safeParse(document).data ?? fault(SEAL.manifest, 'is altered: it is not a manifest'));

  const listed = new Map(manifest?.files.map((file) => [file.path, file.sha256]));
  for (const [path, expected] of listed) {
    const bytes = await bytesOf(path);
    if (bytes && sha256(bytes) !== expected)
      fault(path, 'is altered: its SHA-256 is not that of the manifest');
  }
  for (const path of manifest ? byPath.keys() : [])
    if (!listed.has(path) && !Object.values(SEAL).includes(path))
      fault(path, 'was added: the manifest does not list it');

  const read = async (path: string): Promise<Uint8Array> => {
    const bytes = await byPath.get(path)?.[0].read();
    if (!bytes || sha256(bytes) !== listed.get(path))
      throw new InputError(path, undefined, bytes ? 'is altered' : 'is not in the bundle');
    return bytes;
  };
  return { manifest, fingerprint: key && keyFingerprint(key), faults, read };
}
