import { createPrivateKey, createPublicKey, generateKeyPairSync, type KeyObject } from 'node:crypto';
import { keyFingerprint } from '@waferline/analysis';
import { audit, type Transaction } from '@waferline/platform';

export interface SigningKey {
  privateKey: KeyObject;
  /** PEM. */
  publicKey: string;
  fingerprint: string;
  createdAt: Date;
}

/** The tenant's key, made on first need. Making it is audited, so this comes after the transaction's other changes. */
export async function signingKey(tx: Transaction, actor: string): Promise<SigningKey> {
  const isNew = (await tx.signingKey.count()) === 0 && (await addKey(tx));
  const { privateKey: pem, createdAt } = await tx.signingKey.findFirstOrThrow();
  const privateKey = createPrivateKey(pem);
  const publicKey = createPublicKey(privateKey);
  const fingerprint = keyFingerprint(publicKey);
  if (isNew) {
    const text = `Made the key that signs releases, ${fingerprint}.`;
    await audit(tx, { actor, action: 'key.create', subject: 'signing key', text, details: { fingerprint } });
  }
  return {
    privateKey,
    publicKey: String(publicKey.export({ type: 'spki', format: 'pem' })),
    fingerprint,
    createdAt,
  };
}

/** Of two at once, the second waits for the first and adds nothing. */
async function addKey(tx: Transaction): Promise<boolean> {
  const privateKey = String(
    generateKeyPairSync('ed25519').privateKey.export({ type: 'pkcs8', format: 'pem' }),
  );
  return (await tx.signingKey.createMany({ data: { privateKey }, skipDuplicates: true })).count > 0;
}
