import type { AuditEvent } from '../audit/entry';
import type { Transaction } from '../database/database';
import type { User } from '../database/generated/client';
import { accountEvents } from './events';
import type { Role } from './rights';

/** Whoever made an invitation has seen its link, and could come back through it. Gives the events to audit. */
export async function revokeInvitationsBy(
  tx: Transaction,
  actor: string,
  createdBy: string,
): Promise<AuditEvent[]> {
  const now = new Date();
  const revoked = await tx.invitation.updateManyAndReturn({
    where: { createdBy, acceptedAt: null, revokedAt: null, expiresAt: { gt: now } },
    data: { revokedAt: now },
  });
  return revoked.map((invitation) => accountEvents.invitationRevoked(actor, invitation));
}

/** Gives the events to audit, which are none if the user has that role. The caller holds the lock on accounts. */
export async function changeRole(
  tx: Transaction,
  actor: string,
  user: Pick<User, 'id' | 'email' | 'role'>,
  role: Role,
): Promise<AuditEvent[]> {
  if (user.role === role) return [];
  await tx.user.updateMany({ where: { id: user.id }, data: { role } });
  const revocations = user.role === 'admin' ? await revokeInvitationsBy(tx, actor, user.email) : [];
  return [accountEvents.roleChanged(actor, user, role), ...revocations];
}
