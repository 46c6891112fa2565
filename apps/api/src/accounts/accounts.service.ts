import { Injectable } from '@nestjs/common';
import {
  accountEvents,
  atLeast,
  audit,
  changeRole,
  checkMayAdmit,
  checkMayRevoke,
  claimQuota,
  createUser,
  found,
  hashPassword,
  issueToken,
  limitsWithin,
  lockAccounts,
  revokeInvitationsBy,
  ROLES,
  ServiceError,
  tokenRequest,
  verifyPassword,
  type Actor,
  type AuditEvent,
  type Role,
  type Transaction,
} from '@waferline/platform';
import { z } from 'zod';
import { text } from '../http/shapes';
import { TenantService } from '../http/tenant-service';
import type { ApiToken, NewApiToken, NewUser, User, Viewer } from './accounts.types';

export const newPassword = text.min(12);
export const passwordChange = z.object({ current: text, replacement: newPassword });
export const roleChange = z.object({ role: z.enum(ROLES) });
export const newUser = roleChange.extend({ email: text });
export const activation = z.object({ active: z.boolean().describe('False ends their sessions and tokens.') });
/** Unknown members are passed over, but not a misspelt limit, which would give a token without it. */
export const newToken = tokenRequest.loose().superRefine((request, context) => {
  const known = Object.keys(tokenRequest.shape);
  for (const key of Object.keys(request))
    if (!known.includes(key) && /expir|scope|role|project/i.test(key))
      context.addIssue({ code: 'custom', path: [key], message: `is not one of ${known.join(', ')}` });
});

const presentUser = ({ id, email, role, createdAt, deactivatedAt }: User): User => ({
  id,
  email,
  role,
  createdAt,
  deactivatedAt,
});

/** An administrator sees the whole tenant's credentials, and anyone else their own. */
async function credentialsOf(
  tx: Transaction,
  actor: Actor,
  where: { id?: string; kind?: string },
): Promise<ApiToken[]> {
  const userId = actor.role === 'admin' ? undefined : actor.userId;
  const rows = await tx.credential.findMany({
    where: { ...where, userId },
    include: { user: true },
    orderBy: { createdAt: 'desc' },
  });
  const projects = await tx.project.findMany({ select: { id: true, slug: true }, orderBy: { slug: 'asc' } });
  const own = actor.limits.projectIds;
  // A token for some projects has no say over one that reaches further.
  const isWithin = (ids: string[]): boolean => ids.length > 0 && ids.every((id) => own.includes(id));
  return rows
    .filter(({ projectIds }) => own.length === 0 || isWithin(projectIds))
    .map(({ id, name, createdAt, revokedAt, expiresAt, lastUsedAt, scope, maxRole, projectIds, user }) => ({
      ...{ id, name, createdAt, revokedAt, expiresAt, lastUsedAt, scope, maxRole },
      email: user.email,
      projects:
        projectIds.length === 0
          ? null
          : projects.filter((project) => projectIds.includes(project.id)).map(({ slug }) => slug),
    }));
}

async function checkAdminRemains(tx: Transaction): Promise<void> {
  if ((await tx.user.count({ where: { role: 'admin', deactivatedAt: null } })) === 0)
    throw new ServiceError('conflict', 'A tenant needs one administrator');
}

function revocation({ email: actor }: Actor, kind: string, { id, name, email: owner }: ApiToken): AuditEvent {
  return kind === 'session'
    ? {
        actor,
        action: 'session.end',
        subject: `user ${owner}`,
        text: actor === owner ? 'Signed out.' : `Ended a session of ${owner}.`,
        details: { session: id },
      }
    : {
        actor,
        action: 'token.revoke',
        subject: `token ${id}`,
        text: `Revoked the API token "${name}" of ${owner}.`,
        details: { name, owner },
      };
}

@Injectable()
export class AccountsService extends TenantService {
  viewer(actor: Actor): Promise<Viewer> {
    return this.as(actor, async (tx) => ({
      id: actor.userId,
      email: actor.email,
      role: actor.role,
      inAllProjects: actor.exceptions.length === 0 && actor.limits.projectIds.length === 0,
      tenant: (await tx.tenant.findFirstOrThrow()).name,
    }));
  }

  /** Also ends the user's other sessions. */
  async changePassword(actor: Actor, input: unknown): Promise<Viewer> {
    const { current, replacement } = passwordChange.parse(input);
    await this.as(actor, async (tx) => {
      const where = { id: actor.userId };
      if (!(await verifyPassword(current, (await tx.user.findFirstOrThrow({ where })).passwordHash))) {
        throw new ServiceError('invalid-input', 'The current password is wrong');
      }
      await tx.user.updateMany({ where, data: { passwordHash: await hashPassword(replacement) } });
      await tx.credential.updateMany({
        where: { userId: actor.userId, kind: 'session', id: { not: actor.credentialId } },
        data: { revokedAt: new Date() },
      });
      await audit(tx, {
        actor: actor.email,
        action: 'user.change-password',
        subject: `user ${actor.email}`,
        text: 'Changed their password, which ended their other sessions.',
      });
    });
    return this.viewer(actor);
  }

  users(actor: Actor): Promise<User[]> {
    return this.as(actor, async (tx) =>
      (await tx.user.findMany({ orderBy: { email: 'asc' } })).map(presentUser),
    );
  }

  async createUser(actor: Actor, input: unknown): Promise<NewUser> {
    checkMayAdmit(actor);
    const { email, role } = newUser.parse(input);
    return this.as(actor, async (tx) => {
      const { user, password } = await createUser(tx, email, role);
      await audit(tx, accountEvents.userCreated(actor.email, user));
      return { user: presentUser(user), password };
    });
  }

  setRole(actor: Actor, id: string, input: unknown): Promise<User> {
    const where = { id: z.guid().parse(id) };
    const { role } = roleChange.parse(input);
    return this.as(actor, async (tx) => {
      await lockAccounts(tx, actor.tenantId);
      const user = found(await tx.user.findFirst({ where }), `user ${id}`);
      if (!atLeast(user.role as Role, role)) checkMayAdmit(actor);
      const events = await changeRole(tx, actor.email, user, role);
      await checkAdminRemains(tx);
      for (const event of events) await audit(tx, event);
      return presentUser({ ...user, role });
    });
  }

  /** What a deactivation revokes stays revoked. */
  setActive(actor: Actor, id: string, input: unknown): Promise<User> {
    const where = { id: z.guid().parse(id) };
    const { active } = activation.parse(input);
    return this.as(actor, async (tx) => {
      await lockAccounts(tx, actor.tenantId);
      const user = found(await tx.user.findFirst({ where }), `user ${id}`);
      if (active === (user.deactivatedAt === null)) return presentUser(user);
      if (active) {
        checkMayAdmit(actor);
        await claimQuota(tx, 'users');
      }
      const deactivatedAt = active ? null : new Date();
      await tx.user.updateMany({ where, data: { deactivatedAt } });
      await checkAdminRemains(tx);
      if (!active)
        await tx.credential.updateMany({
          where: { userId: user.id, revokedAt: null },
          data: { revokedAt: deactivatedAt },
        });
      const revocations = active ? [] : await revokeInvitationsBy(tx, actor.email, user.email);
      await audit(tx, {
        actor: actor.email,
        action: active ? 'user.reactivate' : 'user.deactivate',
        subject: `user ${user.email}`,
        text: active
          ? `Reactivated ${user.email}.`
          : `Deactivated ${user.email}, which ended their sessions, tokens and open invitations.`,
      });
      for (const event of revocations) await audit(tx, event);
      return presentUser({ ...user, deactivatedAt });
    });
  }

  tokens(actor: Actor): Promise<ApiToken[]> {
    return this.as(actor, (tx) => credentialsOf(tx, actor, { kind: 'token' }));
  }

  createToken(actor: Actor, input: unknown): Promise<NewApiToken> {
    const request = newToken.parse(input);
    const { userId: id, tenantId, email } = actor;
    return this.as(actor, async (tx) => {
      const limits = await limitsWithin(tx, actor, request);
      const { credential, secret, events } = await issueToken(
        tx,
        email,
        { id, tenantId, email },
        request.name,
        limits,
      );
      const [token] = await credentialsOf(tx, actor, { id: credential.id });
      for (const event of events) await audit(tx, event);
      return { token, secret };
    });
  }

  revoke(actor: Actor, id: string): Promise<ApiToken> {
    return this.as(actor, async (tx) => {
      const token = found((await credentialsOf(tx, actor, { id: z.guid().parse(id) }))[0], `token ${id}`);
      checkMayRevoke(actor, await tx.credential.findFirstOrThrow({ where: { id }, include: { user: true } }));
      const { count } = await tx.credential.updateMany({
        where: { id, revokedAt: null },
        data: { revokedAt: new Date() },
      });
      const { kind, revokedAt } = await tx.credential.findFirstOrThrow({ where: { id } });
      if (count > 0) await audit(tx, revocation(actor, kind, token));
      return { ...token, revokedAt };
    });
  }
}
