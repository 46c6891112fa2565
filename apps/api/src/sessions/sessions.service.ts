import { Injectable } from '@nestjs/common';
import {
  audit,
  authenticate,
  issueCredential,
  normaliseEmail,
  Platform,
  ServiceError,
  type Actor,
  type UserRow,
} from '@waferline/platform';
import { z } from 'zod';
import { AccountsService } from '../accounts/accounts.service';
import { text } from '../http/shapes';
import { TenantService } from '../http/tenant-service';
import type { Sessions } from './cookies';
import { provePassword } from './prove-password';
import type { Session } from './sessions.types';

export const signIn = z.object({ email: text, password: text, tenant: text.nullish() });
export const tenantSwitch = z.object({ tenant: text.nullish(), password: text.nullish() });

interface LiveSession {
  secret: string;
  actor: Actor;
  tenant: string;
}

const wrongPassword = (): ServiceError =>
  new ServiceError('unauthenticated', 'The e-mail address or password is wrong');

@Injectable()
export class SessionsService extends TenantService {
  constructor(
    platform: Platform,
    private readonly accounts: AccountsService,
  ) {
    super(platform);
  }

  /** Starts afresh: nothing that the browser proved before is carried over. */
  async signIn(input: unknown): Promise<Sessions> {
    const { email, password, tenant } = signIn.parse(input);
    const user = await provePassword(this.platform.database, await this.accountsOf(email, tenant), password);
    if (!user) throw wrongPassword();
    return { active: await this.start(user), parked: [] };
  }

  /** Signs in a user who has just chosen a password. The browser keeps its sessions if they are of this address. */
  async join(user: UserRow, held: Sessions | undefined): Promise<Sessions> {
    const live = await this.live(held ? [held.active, ...held.parked] : []);
    const current = live.find(({ secret }) => secret === held?.active);
    const kept = current?.actor.email === user.email ? live : [];
    const active = await this.start(user);
    if (kept.length === 0) await this.end(live);
    else await this.record(kept[0].actor, 'session.leave', 'Switched to another tenant.');
    return { active, parked: kept.map(({ secret }) => secret) };
  }

  async describe(actor: Actor, held: Sessions | undefined): Promise<Session> {
    return { otherTenants: (await this.parked(actor, held)).map(({ tenant }) => tenant).sort() };
  }

  /**
   * Sharing an address proves nothing, since any administrator can make an account for any address. So this takes
   * a parked session, which a change of password ends, or else the password. Neither a refusal nor an audit entry
   * names a tenant.
   */
  async switchTenant(actor: Actor, held: Sessions | undefined, input: unknown): Promise<Sessions> {
    const { tenant, password } = tenantSwitch.parse(input);
    if (!held)
      throw new ServiceError('invalid-input', 'An API token belongs to one tenant and cannot switch');
    const parked = await this.parked(actor, held);
    let target = parked.find((session) => session.tenant === tenant);
    let active;
    if (!target) {
      const accounts = await this.accountsOf(actor.email, tenant);
      if (tenant && accounts[0]?.tenantId === actor.tenantId) return held;
      if (!password) throw new ServiceError('forbidden', 'Give your password in that tenant');
      const others = accounts.filter(({ tenantId }) => tenantId !== actor.tenantId);
      const user = await provePassword(this.platform.database, others, password);
      if (!user) throw new ServiceError('forbidden', `No other account of ${actor.email} has this password`);
      target = parked.find((session) => session.actor.userId === user.id);
      active = target?.secret ?? (await this.start(user));
    } else active = target.secret;
    if (target) await this.record(target.actor, 'session.resume', 'Switched back from another tenant.');
    await this.record(actor, 'session.leave', 'Switched to another tenant.');
    const rest = parked.filter((session) => session !== target).map(({ secret }) => secret);
    return { active, parked: [held.active, ...rest] };
  }

  /** Out of every tenant. */
  async signOut(actor: Actor, held: Sessions | undefined): Promise<void> {
    await this.end([...(await this.live(held?.parked ?? [])), { actor }]);
  }

  private async end(sessions: { actor: Actor }[]): Promise<void> {
    for (const { actor } of sessions) await this.accounts.revoke(actor, actor.credentialId);
  }

  /** Gives the session's secret. */
  private start(user: UserRow): Promise<string> {
    const { id, email, passwordHash } = user;
    return this.platform.database.forTenant(user.tenantId, async (tx) => {
      // A change of password either comes first and is noticed here, or waits and then ends this session.
      const unchanged = await tx.$executeRaw`
        SELECT FROM users WHERE id = ${id}::uuid AND password_hash = ${passwordHash} FOR SHARE`;
      if (unchanged === 0) throw wrongPassword();
      const { credential, secret } = await issueCredential(tx, user, 'session', 'browser');
      await audit(tx, {
        actor: email,
        action: 'session.start',
        subject: `user ${email}`,
        text: 'Signed in.',
        details: { session: credential.id },
      });
      return secret;
    });
  }

  private async record(actor: Actor, action: string, text: string): Promise<void> {
    const { email, credentialId: session } = actor;
    await this.as(actor, (tx) =>
      audit(tx, { actor: email, action, subject: `user ${email}`, text, details: { session } }),
    );
  }

  private async accountsOf(email: string, only?: string | null): Promise<(UserRow & { tenant: string })[]> {
    const { database } = this.platform;
    const accounts = await database.accountsOf(normaliseEmail(email));
    return (await database.tenants())
      .filter(({ name }) => !only || name === only)
      .flatMap(({ id, name }) =>
        accounts.filter(({ tenantId }) => tenantId === id).map((user) => ({ ...user, tenant: name })),
      );
  }

  private async parked(actor: Actor, held: Sessions | undefined): Promise<LiveSession[]> {
    return (await this.live(held?.parked ?? [])).filter(
      ({ actor: { email, tenantId } }) => email === actor.email && tenantId !== actor.tenantId,
    );
  }

  private async live(secrets: string[]): Promise<LiveSession[]> {
    const sessions = [];
    for (const secret of secrets) {
      const actor = await authenticate(this.platform.database, 'session', secret);
      if (actor) sessions.push({ secret, actor, tenant: (await this.accounts.viewer(actor)).tenant });
    }
    return sessions;
  }
}
