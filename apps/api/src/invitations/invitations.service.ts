import { Injectable } from '@nestjs/common';
import {
  accountEvents,
  audit,
  claimQuota,
  checkMayAdmit,
  createUser,
  found,
  freeAddress,
  lock,
  newSecret,
  requirePasswords,
  ServiceError,
  sha256Of,
  tenantOfSecret,
  type Actor,
  type InvitationRow,
  type Role,
  type Transaction,
  type UserRow,
} from '@waferline/platform';
import { z } from 'zod';
import { newPassword, newUser } from '../accounts/accounts.service';
import { text } from '../http/shapes';
import { TenantService } from '../http/tenant-service';
import type { Invitation, InvitationOffer, NewInvitation } from './invitations.types';

export const invitationSecret = z.object({ secret: text });
export const acceptance = invitationSecret.extend({ password: newPassword });

const LIFETIME_MS = 7 * 24 * 3600 * 1000;
const ENDINGS: Record<string, string> = {
  accepted: 'This invitation has been used. Sign in with the password that was chosen.',
  revoked: 'This invitation has been revoked. Ask an administrator for a new one.',
  expired: 'This invitation has expired. Ask an administrator for a new one.',
};

function stateOf({ acceptedAt, revokedAt, expiresAt }: InvitationRow): string {
  if (acceptedAt) return 'accepted';
  if (revokedAt) return 'revoked';
  return expiresAt > new Date() ? 'pending' : 'expired';
}

function present(row: InvitationRow): Invitation {
  const { id, email, role, createdBy, createdAt, expiresAt } = row;
  return { id, email, role, createdBy, createdAt, expiresAt, state: stateOf(row) };
}

const lockInvitations = (tx: Transaction, tenantId: string): Promise<void> =>
  lock(tx, `invitations ${tenantId}`);

@Injectable()
export class InvitationsService extends TenantService {
  list(actor: Actor): Promise<Invitation[]> {
    return this.as(actor, async (tx) =>
      (await tx.invitation.findMany({ orderBy: { createdAt: 'desc' } })).map(present),
    );
  }

  /** It replaces any pending invitation of the address. */
  create(actor: Actor, input: unknown): Promise<NewInvitation> {
    checkMayAdmit(actor);
    const { email: address, role } = newUser.parse(input);
    return this.as(actor, async (tx) => {
      await lockInvitations(tx, actor.tenantId);
      await requirePasswords(tx);
      const email = await freeAddress(tx, address);
      await claimQuota(tx, 'users');
      const now = new Date();
      const { count: replaced } = await tx.invitation.updateMany({
        where: { email, acceptedAt: null, revokedAt: null, expiresAt: { gt: now } },
        data: { revokedAt: now },
      });
      const secret = newSecret(actor.tenantId);
      const expiresAt = new Date(now.getTime() + LIFETIME_MS);
      const row = await tx.invitation.create({
        data: { email, role, secretHash: sha256Of(secret), createdBy: actor.email, expiresAt },
      });
      await audit(tx, {
        actor: actor.email,
        action: 'invitation.create',
        subject: `user ${email}`,
        text: `Invited ${email} as ${role}${replaced > 0 ? ', which revoked the earlier invitation' : ''}.`,
        details: { invitation: row.id, role, expiresAt: expiresAt.toISOString() },
      });
      // Browsers send no fragment, so the secret stays out of proxies' logs.
      return { invitation: present(row), path: `/invitation#${secret}` };
    });
  }

  revoke(actor: Actor, id: string): Promise<Invitation> {
    const where = { id: z.guid().parse(id) };
    return this.as(actor, async (tx) => {
      await lockInvitations(tx, actor.tenantId);
      const row = found(await tx.invitation.findFirst({ where }), `invitation ${id}`);
      if (row.acceptedAt) throw new ServiceError('conflict', `${row.email} has already accepted`);
      if (row.revokedAt) return present(row);
      const data = { revokedAt: new Date() };
      await tx.invitation.updateMany({ where, data });
      await audit(tx, accountEvents.invitationRevoked(actor.email, row));
      return present({ ...row, ...data });
    });
  }

  offer(input: unknown): Promise<InvitationOffer> {
    return this.withPending(invitationSecret.parse(input).secret, async (tx, { email, role, createdBy }) => ({
      tenant: (await tx.tenant.findFirstOrThrow()).name,
      email,
      role,
      createdBy,
    }));
  }

  accept(input: unknown): Promise<UserRow> {
    const { secret, password } = acceptance.parse(input);
    return this.withPending(secret, async (tx, { id, email, role, createdBy }) => {
      const { user } = await createUser(tx, email, role as Role, password);
      await tx.invitation.updateMany({ where: { id }, data: { acceptedAt: new Date() } });
      await audit(tx, {
        actor: email,
        action: 'invitation.accept',
        subject: `user ${email}`,
        text: `Joined as ${role}, invited by ${createdBy}.`,
        details: { invitation: id, role },
      });
      return user;
    });
  }

  private withPending<T>(
    secret: string,
    work: (tx: Transaction, row: InvitationRow) => Promise<T>,
  ): Promise<T> {
    const what = 'such invitation. The link may be incomplete.';
    const tenantId = found(tenantOfSecret(secret), what);
    return this.platform.database.forTenant(tenantId, async (tx) => {
      await lockInvitations(tx, tenantId);
      const row = found(await tx.invitation.findFirst({ where: { secretHash: sha256Of(secret) } }), what);
      const state = stateOf(row);
      if (state !== 'pending') throw new ServiceError('conflict', ENDINGS[state], { state });
      await requirePasswords(tx);
      return work(tx, row);
    });
  }
}
