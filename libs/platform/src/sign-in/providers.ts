import { ROLES, type Role } from '../accounts/rights';
import { fromJson, type Transaction } from '../database/database';
import { ServiceError } from '../service-error';

/** All that there is to know of a tenant's OpenID Connect provider, except the client's secret. */
export interface ProviderSettings {
  issuer: string;
  clientId: string;
  clientAuthentication: 'basic' | 'post' | 'none';
  /** Those of its endpoints when the operator set it. The gateway calls no other. */
  origins: string[];
  scopes: string[];
  groupsClaim: string;
  groups: { group: string; role: Role }[];
  /** Whether an address counts as verified when the provider does not say. */
  trustsAddresses: boolean;
  allowsPasswords: boolean;
  sessionHours: number;
  /** Of the e-mail addresses that lead to it from the sign-in page. */
  domains: string[];
  /** The text of its button on the sign-in page, if it has one. */
  button: string | null;
}

export interface Provider extends ProviderSettings {
  clientSecret: string | null;
}

export interface ProviderReport extends ProviderSettings {
  /** Below the server's address. */
  redirectPath: string;
  linkedUsers: string[];
}

/** The names of sessions, by how they were started. */
export const SESSION_NAMES = { password: 'browser', provider: 'single sign-on' } as const;

/** Each tenant has its own, so that no provider can have another's answer taken for its own (RFC 9700, 4.4.2.2). */
export const redirectPathOf = (tenant: string): string => `/sso/${encodeURIComponent(tenant)}`;

export async function providerOf(tx: Transaction): Promise<Provider | undefined> {
  const row = await tx.identityProvider.findFirst();
  return row ? { ...fromJson<ProviderSettings>(row.settings), clientSecret: row.clientSecret } : undefined;
}

export async function reportProvider(tx: Transaction): Promise<ProviderReport | undefined> {
  const row = await tx.identityProvider.findFirst({ select: { settings: true } });
  if (!row) return undefined;
  const settings = fromJson<ProviderSettings>(row.settings);
  const users = await tx.user.findMany({ where: { issuer: settings.issuer }, orderBy: { email: 'asc' } });
  return {
    ...settings,
    redirectPath: redirectPathOf((await tx.tenant.findFirstOrThrow()).name),
    linkedUsers: users.map(({ email }) => email),
  };
}

/** Every provider that the transaction sees: before a tenant is known, all of them. */
export async function listProviders(
  tx: Transaction,
): Promise<({ tenantId: string } & Pick<ProviderSettings, 'domains' | 'button'>)[]> {
  const rows = await tx.identityProvider.findMany({ select: { tenantId: true, settings: true } });
  return rows.map(({ tenantId, settings }) => {
    const { domains, button } = fromJson<ProviderSettings>(settings);
    return { tenantId, domains, button };
  });
}

/** The highest that any of these groups gives. */
export function roleOfGroups({ groups }: ProviderSettings, held: string[]): Role | undefined {
  return ROLES.findLast((role) => groups.some((one) => one.role === role && held.includes(one.group)));
}

export async function requirePasswords(tx: Transaction): Promise<void> {
  if ((await providerOf(tx))?.allowsPasswords === false)
    throw new ServiceError('forbidden', 'This tenant has turned passwords off. Use single sign-on.');
}
