import type { AuditEvent } from '../audit/entry';
import type { Invitation, User } from '../database/generated/client';

type Account = Pick<User, 'email' | 'role'>;

/** The audit events that both the gateway and the server's command line cause. */
export const accountEvents = {
  userCreated: (actor: string, { email, role }: Account): AuditEvent => ({
    actor,
    action: 'user.create',
    subject: `user ${email}`,
    text: `Added ${email} as ${role}.`,
    details: { role },
  }),

  roleChanged: (actor: string, { email, role: from }: Account, to: string): AuditEvent => ({
    actor,
    action: 'user.set-role',
    subject: `user ${email}`,
    text: `Changed the role of ${email} from ${from} to ${to}.`,
    details: { from, to },
  }),

  invitationRevoked: (actor: string, { id, email }: Invitation): AuditEvent => ({
    actor,
    action: 'invitation.revoke',
    subject: `user ${email}`,
    text: `Revoked the invitation of ${email}.`,
    details: { invitation: id },
  }),
};
