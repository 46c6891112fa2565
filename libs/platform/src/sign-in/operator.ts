import { generatePassword, hashPassword } from '../accounts/passwords';
import { normaliseEmail } from '../accounts/users';
import { audit, OPERATOR } from '../audit/audit';
import { lock, toJson, type Database, type Transaction } from '../database/database';
import type { User } from '../database/generated/client';
import { found, ServiceError } from '../service-error';
import { endCredentials } from './end-credentials';
import { surveyProvider } from './provider-client';
import { listProviders, providerOf, SESSION_NAMES, type Provider, type ProviderSettings } from './providers';
import { forgetAttempts } from './throttle';

type Tenant = Record<'id' | 'name', string>;

/** A sign-in takes this lock too, so it either comes first and is ended by a change, or sees the change. */
export const lockAccounts = (tx: Transaction, tenantId: string): Promise<void> =>
  lock(tx, `roles ${tenantId}`);

function changing<T>(database: Database, { id }: Tenant, work: (tx: Transaction) => Promise<T>): Promise<T> {
  return database.forTenant(id, async (tx) => {
    await lockAccounts(tx, id);
    return work(tx);
  });
}

const userOf = async (tx: Transaction, tenant: Tenant, email: string): Promise<User> =>
  found(await tx.user.findFirst({ where: { email: normaliseEmail(email) } }), `${email} in ${tenant.name}`);

/** Replaces the tenant's provider, once it has answered. Without a secret, the same client keeps the one that it has. */
export async function setProvider(
  database: Database,
  tenant: Tenant,
  { clientSecret: givenSecret, ...given }: Omit<Provider, 'origins'>,
): Promise<void> {
  const others = (await database.beforeTenant(listProviders)).filter(
    ({ tenantId }) => tenantId !== tenant.id,
  );
  const taken = given.domains.find((domain) => others.some(({ domains }) => domains.includes(domain)));
  if (taken) throw new ServiceError('conflict', `The domain ${taken} already leads to another tenant`);
  const { offersGroupsScope, ...surveyed } = await surveyProvider({
    ...given,
    clientAuthentication: 'none',
    clientSecret: null,
  });
  const usual = ['email', 'profile', ...(offersGroupsScope ? ['groups'] : [])];
  const scopes = [...new Set(['openid', ...(given.scopes.length > 0 ? given.scopes : usual)])];
  const settings: ProviderSettings = { ...given, ...surveyed, scopes };

  await changing(database, tenant, async (tx) => {
    const before = await providerOf(tx);
    const isSameClient = before?.issuer === settings.issuer && before.clientId === settings.clientId;
    const needsSecret = settings.clientAuthentication !== 'none';
    const clientSecret = needsSecret ? (givenSecret ?? (isSameClient ? before.clientSecret : null)) : null;
    if (needsSecret && !clientSecret)
      throw new ServiceError('invalid-input', "Set WAFERLINE_CLIENT_SECRET to the client's secret");
    await tx.identityProvider.deleteMany();
    await tx.identityProvider.createMany({ data: { settings: toJson(settings), clientSecret } });
    const ended = [
      ...(settings.allowsPasswords ? [] : [SESSION_NAMES.password]),
      ...(isSameClient ? [] : [SESSION_NAMES.provider]),
    ];
    const endedSessions = await endCredentials(tx, { kind: 'session', name: { in: ended } });
    await audit(tx, {
      actor: OPERATOR,
      action: 'sso.set',
      subject: `tenant ${tenant.name}`,
      text: `Set single sign-on through ${settings.issuer}, with passwords ${settings.allowsPasswords ? 'on' : 'off'}.`,
      details: { ...settings, endedSessions },
    });
  });
}

export function removeProvider(database: Database, tenant: Tenant): Promise<void> {
  return changing(database, tenant, async (tx) => {
    const { issuer } = found(await providerOf(tx), `single sign-on in ${tenant.name}`);
    await tx.identityProvider.deleteMany();
    const endedSessions = await endCredentials(tx, { kind: 'session', name: SESSION_NAMES.provider });
    await audit(tx, {
      actor: OPERATOR,
      action: 'sso.remove',
      subject: `tenant ${tenant.name}`,
      text: `Removed single sign-on through ${issuer}.`,
      details: { issuer, endedSessions },
    });
  });
}

/** Frees an account for whoever next signs in with its address. */
export function unlinkUser(database: Database, tenant: Tenant, address: string): Promise<void> {
  return changing(database, tenant, async (tx) => {
    const { id, email, issuer, subject } = await userOf(tx, tenant, address);
    if (!issuer) throw new ServiceError('conflict', `${email} is not linked to a provider`);
    await tx.user.updateMany({ where: { id }, data: { issuer: null, subject: null } });
    await endCredentials(tx, { userId: id, kind: 'session', name: SESSION_NAMES.provider });
    await audit(tx, {
      actor: OPERATOR,
      action: 'user.unlink',
      subject: `user ${email}`,
      text: `Unlinked ${email} from ${issuer}.`,
      details: { issuer, subject },
    });
  });
}

/** Ends the user's sessions, and forgets the failed attempts at their address. Their tokens stay. */
export async function resetPassword(
  database: Database,
  tenant: Tenant,
  address: string,
): Promise<{ email: string; password: string; isUsable: boolean }> {
  const password = generatePassword();
  const passwordHash = await hashPassword(password);
  return changing(database, tenant, async (tx) => {
    const { id, email } = await userOf(tx, tenant, address);
    const isUsable = (await providerOf(tx))?.allowsPasswords ?? true;
    await tx.user.updateMany({ where: { id }, data: { passwordHash } });
    await endCredentials(tx, { userId: id, kind: 'session' });
    await forgetAttempts(tx, email);
    await audit(tx, {
      actor: OPERATOR,
      action: 'user.reset-password',
      subject: `user ${email}`,
      text: `Reset the password of ${email}, which ended their sessions.`,
    });
    return { email, password, isUsable };
  });
}
