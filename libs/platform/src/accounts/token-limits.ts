import { z } from 'zod';
import type { Transaction } from '../database/database';
import type { Credential, User } from '../database/generated/client';
import { found, ServiceError } from '../service-error';
import { actingRole, atLeast, ROLES, SCOPES, type Actor, type Role, type TokenLimits } from './rights';

const UNIT_MS: Record<string, number> = { m: 60e3, h: 3600e3, d: 86_400e3 };
const SPAN = /^([1-9]\d{0,4})([mhd])$/;
const INSTANT = z.union([z.iso.date(), z.iso.datetime({ offset: true })]);

const expiry = z.string().transform((text, context) => {
  const [, count, unit] = SPAN.exec(text) ?? [];
  const time = new Date(unit ? Date.now() + Number(count) * UNIT_MS[unit] : text);
  if (!unit && !INSTANT.safeParse(text).success)
    context.addIssue('is not a span, as 90d, 12h or 30m, a day, as 2030-03-01, or a time with its zone');
  else if (time.getTime() <= Date.now()) context.addIssue('is not in the future');
  return time;
});

export const tokenRequest = z.object({
  name: z
    .string()
    .min(1)
    .max(1000)
    .regex(/^[^\p{Cc}\p{Cs}]*$/u, 'must hold no control characters')
    .describe('To recognise it by.'),
  expires: expiry
    .nullish()
    .describe('A span such as 90d, 12h or 30m, a day (at 00:00 UTC), or an ISO 8601 time with its zone.'),
  scope: z.enum(SCOPES).nullish().describe('The kind of request that it may make.'),
  maxRole: z.enum(ROLES).nullish().describe('It acts with this role at most.'),
  projects: z
    .array(z.string().regex(/^[\w.-]{1,63}$/, "is not a project's slug"))
    .min(1, 'must name a project, or be left out')
    .max(100)
    .nullish()
    .describe('The slugs of the only projects that it reaches.'),
});
export type TokenRequest = z.output<typeof tokenRequest>;

const tooWide = (message: string): ServiceError => new ServiceError('forbidden', message);

/**
 * The limits of a token that `maker` asks for. Those left out are the maker's own, and none may be wider. The
 * transaction must hide what the maker cannot see. Only a full scope makes tokens, so any scope is within it.
 */
export async function limitsWithin(
  tx: Transaction,
  { role, limits }: Pick<Actor, 'role' | 'limits'>,
  { expires, scope, maxRole, projects }: TokenRequest,
): Promise<TokenLimits> {
  if (maxRole && !atLeast(role, maxRole))
    throw tooWide(`A token cannot have the ${maxRole} role when its maker's is ${role}`);
  if (expires && limits.expiresAt && expires > limits.expiresAt)
    throw tooWide(
      `A token cannot outlive the one that makes it, which ends at ${limits.expiresAt.toISOString()}`,
    );
  const slugs = [...new Set(projects)];
  const among = limits.projectIds.length > 0 ? { in: limits.projectIds } : undefined;
  const known = await tx.project.findMany({
    where: { slug: { in: slugs }, id: among },
    select: { id: true, slug: true },
  });
  const idOf = (slug: string): string =>
    found(
      known.find((project) => project.slug === slug),
      `project ${slug}`,
    ).id;
  return {
    scope: scope ?? limits.scope,
    maxRole: maxRole ?? limits.maxRole,
    projectIds: projects ? slugs.map(idOf) : limits.projectIds,
    expiresAt: expires ?? limits.expiresAt,
  };
}

/** An account outlives any token, and whoever holds its password or invitation can make tokens without end. */
export function checkMayAdmit({ limits }: Actor): void {
  if (limits.expiresAt)
    throw tooWide(
      'A token that expires cannot make, invite, promote or reactivate an account, which would outlive it',
    );
}

/** A credential ends itself, and others that neither act with a higher role nor live longer. */
export function checkMayRevoke(
  { credentialId, role, limits }: Actor,
  { id, user, maxRole, projectIds, expiresAt }: Credential & { user: User },
): void {
  if (id === credentialId) return;
  const other = actingRole(user.role as Role, { maxRole: maxRole as Role | null, projectIds });
  if (!atLeast(role, other))
    throw tooWide(`A token with the ${role} role cannot revoke one with the ${other} role`);
  if (limits.expiresAt && (!expiresAt || expiresAt > limits.expiresAt))
    throw tooWide(
      `A token that ends at ${limits.expiresAt.toISOString()} cannot revoke one that outlives it`,
    );
}
