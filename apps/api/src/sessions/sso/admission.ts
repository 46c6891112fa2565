import {
  accountEvents,
  ANONYMOUS,
  audit,
  changeRole,
  claimQuota,
  endCredentials,
  freeAddress,
  normaliseEmail,
  revokeInvitationsBy,
  roleOfGroups,
  ServiceError,
  type AuditEvent,
  type Prisma,
  type Provider,
  type Transaction,
  type UserRow,
} from '@waferline/platform';
import type { Identity } from './identity';

/** The actor of what a provider's word decides. */
const PROVIDER = 'provider';

const REFUSALS = {
  'no-address': 'the provider gave no e-mail address',
  'unverified-address': 'the provider has not verified this e-mail address',
  'address-taken': 'the account of this address is linked to someone else at the provider',
  deactivated: 'an administrator has deactivated the account',
  'groups-withheld': 'the provider withheld the groups, probably because there are too many',
  'no-group': 'none of the groups that the provider names has a role in this tenant',
};

/**
 * The account of a person for whom the provider vouches: made or linked if need be, and with the role of their groups.
 * A refusal is returned, not thrown, so that its audit entry commits. The caller holds the lock on accounts.
 */
export async function admit(
  tx: Transaction,
  provider: Provider,
  { subject, email: given, isVerified, groups }: Identity,
  address: string,
): Promise<UserRow | ServiceError> {
  const { issuer } = provider;
  const linked = await tx.user.findFirst({ where: { issuer, subject } });
  const who = linked?.email ?? given?.slice(0, 254) ?? subject;
  const refuse = async (reason: keyof typeof REFUSALS, consequence = ''): Promise<ServiceError> => {
    await audit(tx, {
      actor: ANONYMOUS,
      action: 'session.refuse',
      subject: `user ${who}`,
      text: `Refused single sign-on as ${who}: ${REFUSALS[reason]}.${consequence}`,
      details: {
        reason,
        issuer,
        subject,
        address,
        groups: groups?.slice(0, 50).map((one) => one.slice(0, 200)) ?? null,
      },
    });
    const message = `${who} cannot sign in: ${REFUSALS[reason]}. Ask an administrator.`;
    return new ServiceError('forbidden', message, { reason });
  };

  if (linked?.deactivatedAt) return refuse('deactivated');
  if (!groups) return refuse('groups-withheld');
  const role = roleOfGroups(provider, groups);
  if (!role) return refuse('no-group', linked ? await shutOut(tx, linked) : '');

  const events: AuditEvent[] = [];
  let user = linked;
  if (!user) {
    // Lower-casing would turn the Kelvin sign into somebody else's k.
    if (!given || /[\u212a\p{Cc}\p{Cs}]/u.test(given)) return refuse('no-address');
    if (!isVerified) return refuse('unverified-address');
    user = await tx.user.findFirst({ where: { email: normaliseEmail(given) } });
    if (user?.issuer === issuer) return refuse('address-taken');
    if (user?.deactivatedAt) return refuse('deactivated');
    let taken = '';
    if (user) {
      // An administrator who made the account, or the address's last holder, may have these. Probe stations go on.
      const ended = await endWaysIn(tx, user, { scope: { not: 'upload' } });
      taken = `${ended.text} Any tokens of the scope upload stay.`;
      events.push(...ended.events);
    } else {
      const email = await freeAddress(tx, given);
      await claimQuota(tx, 'users');
      user = await tx.user.create({ data: { email, role } });
      events.push(accountEvents.userCreated(PROVIDER, user));
    }
    await tx.user.updateMany({ where: { id: user.id }, data: { issuer, subject } });
    events.push({
      actor: PROVIDER,
      action: 'user.link',
      subject: `user ${user.email}`,
      text: `Linked ${user.email} to ${issuer}.${taken}`,
      details: { issuer, subject },
    });
  }
  events.push(...(await changeRole(tx, PROVIDER, user, role)));
  for (const event of events) await audit(tx, event);
  return { ...user, role };
}

/** Leaves the account no other way in and no say, and tells what that took. It ends with audit entries. */
async function shutOut(tx: Transaction, user: UserRow): Promise<string> {
  const { text, events } = await endWaysIn(tx, user);
  events.push(...(await changeRole(tx, PROVIDER, user, 'viewer')));
  for (const event of events) await audit(tx, event);
  return text;
}

/** Ends the account's password, sessions, open invitations and these of its tokens. `text` is for an audit entry. */
async function endWaysIn(
  tx: Transaction,
  { id, email, passwordHash }: UserRow,
  which: Prisma.CredentialWhereInput = {},
): Promise<{ text: string; events: AuditEvent[] }> {
  await tx.user.updateMany({ where: { id }, data: { passwordHash: null } });
  const sessions = await endCredentials(tx, { userId: id, kind: 'session' });
  const tokens = await endCredentials(tx, { ...which, userId: id, kind: 'token' });
  return {
    text: ` Sessions ended: ${sessions}. API tokens revoked: ${tokens}.${passwordHash ? ' The password was removed.' : ''}`,
    events: await revokeInvitationsBy(tx, PROVIDER, email),
  };
}
