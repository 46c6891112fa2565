/** Each may do all that those before it may. */
export const ROLES = ['viewer', 'engineer', 'approver', 'admin'] as const;
export type Role = (typeof ROLES)[number];
export const MEMBER_ROLES = ['viewer', 'engineer', 'approver'] as const;

export const SCOPES = ['full', 'read', 'upload'] as const;
export type Scope = (typeof SCOPES)[number];

/** What a credential gives up of its owner's rights. */
export interface TokenLimits {
  scope: Scope;
  maxRole: Role | null;
  /** Empty for all. */
  projectIds: string[];
  expiresAt: Date | null;
}

export const UNLIMITED: TokenLimits = { scope: 'full', maxRole: null, projectIds: [], expiresAt: null };

/** A null role hides the project. */
export interface ProjectRight {
  id: string;
  slug: string;
  role: Role | null;
}

/** Who is asking. */
export interface Actor {
  tenantId: string;
  userId: string;
  credentialId: string;
  /** For the log. A subscription has none. */
  requestId?: string;
  email: string;
  /** In the tenant, within the credential's limits. */
  role: Role;
  /** Only the projects in which the role is a lesser one, or none. */
  exceptions: ProjectRight[];
  /** A session has none, although it ends. */
  limits: TokenLimits;
}

export const atLeast = (role: Role | null, least: Role): boolean =>
  role !== null && ROLES.indexOf(role) >= ROLES.indexOf(least);

export const lesserRole = (a: Role, b: Role): Role => (atLeast(a, b) ? b : a);

/** A credential's role in the tenant. One for some projects is no administrator, who could make an account for any other. */
export const actingRole = (
  ownerRole: Role,
  { maxRole, projectIds }: Pick<TokenLimits, 'maxRole' | 'projectIds'>,
): Role =>
  lesserRole(lesserRole(ownerRole, maxRole ?? 'admin'), projectIds.length > 0 ? 'approver' : 'admin');

/** The tenant's role caps a member's, so a demotion there holds everywhere. SQL's `may_sign` judges alike. */
export function projectRole(
  tenantRole: string,
  restricted: boolean,
  memberRole?: string | null,
): Role | null {
  if (!restricted || tenantRole === 'admin') return tenantRole as Role;
  return memberRole ? lesserRole(tenantRole as Role, memberRole as Role) : null;
}

/** Null if the project is hidden from the actor. */
export function roleIn({ role, exceptions }: Actor, slug: string): Role | null {
  const exception = exceptions.find((project) => project.slug === slug);
  return exception ? exception.role : role;
}

export const hiddenFrom = ({ exceptions }: Actor): ProjectRight[] =>
  exceptions.filter(({ role }) => role === null);

export const hiddenIds = (actor: Actor): string[] => hiddenFrom(actor).map(({ id }) => id);

/** The actor for work that takes the role `least`: projects in which they lack it are hidden too. */
export function narrowedTo(actor: Actor, least: Role): Actor {
  if (actor.exceptions.every(({ role }) => role === null || atLeast(role, least))) return actor;
  const exceptions = actor.exceptions.map((one) => (atLeast(one.role, least) ? one : { ...one, role: null }));
  return { ...actor, exceptions };
}
