import type { Transaction } from '../database/database';
import type { Prisma } from '../database/generated/client';

/** Gives how many of them were still in use. */
export async function endCredentials(tx: Transaction, where: Prisma.CredentialWhereInput): Promise<number> {
  const now = new Date();
  const { count } = await tx.credential.updateMany({
    where: { ...where, revokedAt: null, OR: [{ expiresAt: null }, { expiresAt: { gt: now } }] },
    data: { revokedAt: now },
  });
  return count;
}
