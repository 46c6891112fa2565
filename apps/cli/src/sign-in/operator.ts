import {
  readSettings,
  removeProvider,
  reportProvider,
  resetPassword,
  ROLES,
  setProvider,
  unlinkUser,
  type Database,
  type Role,
} from '@waferline/platform';
import { z } from 'zod';
import { CommandError } from '../command-error';
import { tenantNamed, withDeployment } from '../deployment';
import { describeProvider } from './describe';

interface Place {
  dataDir: string;
}

/** Prints what `work` gives. */
function inTenant(
  name: string,
  options: Place,
  work: (database: Database, tenant: { id: string; name: string }) => Promise<string>,
): Promise<number> {
  return withDeployment(options, async (deployment) => {
    console.log(await work(deployment.database, await tenantNamed(deployment, name)));
    return 0;
  });
}

const line = z.string().regex(/^\P{Cc}{1,500}$/u, 'it takes 1 to 500 printable characters');
const HOURS = 'it is a number from 0.01 to 8760';

const providerFlags = z.object({
  issuer: line,
  clientId: line,
  clientAuth: z.enum(['basic', 'post', 'none']),
  groupsClaim: line,
  scope: z.array(z.string().regex(/^[!#-[\]-~]+$/, 'give each scope a flag of its own')).default([]),
  trustAddresses: z.boolean().default(false),
  passwords: z.boolean(),
  sessionHours: z.coerce.number(HOURS).min(0.01, HOURS).max(8760, HOURS),
  domain: z
    .array(z.string().toLowerCase().regex(z.regexes.domain, 'it should look like example.com'))
    .default([]),
  button: line.nullable().default(null),
  ...(Object.fromEntries(ROLES.map((role) => [role, z.array(line).default([])])) as Record<
    Role,
    z.ZodDefault<z.ZodArray<z.ZodString>>
  >),
});

export function set(name: string, options: Place): Promise<number> {
  const { data: flags, error } = providerFlags.safeParse(options);
  if (error) {
    const [{ path, message }] = error.issues;
    throw new CommandError(`--${String(path[0]).replace(/[A-Z]/g, '-$&').toLowerCase()}: ${message}`);
  }
  const groups = ROLES.toReversed().flatMap((role) => flags[role].map((group) => ({ group, role })));
  if (groups.length === 0)
    throw new CommandError(
      'Nobody could sign in: give a group to --admin, --approver, --engineer or --viewer',
    );
  // Not a flag, which every user of the machine could read.
  const secret = readSettings(z.object({ WAFERLINE_CLIENT_SECRET: line.optional() }), process.env);
  return inTenant(name, options, async (database, tenant) => {
    await setProvider(database, tenant, {
      issuer: flags.issuer,
      clientId: flags.clientId,
      clientAuthentication: flags.clientAuth,
      clientSecret: secret.WAFERLINE_CLIENT_SECRET ?? null,
      scopes: flags.scope,
      groupsClaim: flags.groupsClaim,
      groups,
      trustsAddresses: flags.trustAddresses,
      allowsPasswords: flags.passwords,
      sessionHours: flags.sessionHours,
      domains: flags.domain,
      button: flags.button,
    });
    return describeProvider(await database.forTenant(tenant.id, reportProvider));
  });
}

export const show = (name: string, options: Place): Promise<number> =>
  inTenant(name, options, async (database, { id }) =>
    describeProvider(await database.forTenant(id, reportProvider)),
  );

export const remove = (name: string, options: Place): Promise<number> =>
  inTenant(name, options, async (database, tenant) => {
    await removeProvider(database, tenant);
    return `${name} has no single sign-on now. \`waferline admin reset-password\` gives an account a password.`;
  });

export const unlink = (name: string, options: Place & { user: string }): Promise<number> =>
  inTenant(name, options, async (database, tenant) => {
    await unlinkUser(database, tenant, options.user);
    return `The next sign-in with the verified address ${options.user} takes this account. Its API tokens still work.`;
  });

export const reset = (name: string, options: Place & { user: string }): Promise<number> =>
  inTenant(name, options, async (database, tenant) => {
    const { email, password, isUsable } = await resetPassword(database, tenant, options.user);
    if (!isUsable)
      console.error(`${name} has turned passwords off, so this one works only once they are on.`);
    return `Ended the sessions of ${email}.\nPassword:\n${password}`;
  });
