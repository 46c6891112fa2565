import { Injectable } from '@nestjs/common';
import {
  audit,
  authenticate,
  lockAccounts,
  normaliseEmail,
  Platform,
  providerOf,
  requirePasswords,
  ServiceError,
  type Actor,
  type UserRow,
} from '@waferline/platform';
import { z } from 'zod';
import { AccountsService } from '../accounts/accounts.service';
import { text } from '../http/shapes';
import { TenantService } from '../http/tenant-service';
import { Site } from './browser/site';
import type { Sessions } from './cookies';
import { markOf, PasswordChecks, type Client } from './password-checks';
import type { Session } from './sessions.types';
import { startSession } from './start-session';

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
    private readonly passwords: PasswordChecks,
    private readonly site: Site,
  ) {
    super(platform);
  }

  /** Starts afresh: nothing that the browser proved before is carried over. */
  async signIn(input: unknown, client: Client): Promise<Sessions> {
    const { email: address, password, tenant } = signIn.parse(input);
    const email = normaliseEmail(address);
    const user = await this.passwords.prove(email, await this.accountsOf(email, tenant), password, client);
    if (!user) throw wrongPassword();
    return { active: await this.start(user, client), parked: [], mark: markOf(user) };
  }

  /** Signs in a user who has just chosen a password. */
  async joinWithPassword(user: UserRow, held: Sessions | undefined, client: Client): Promise<Sessions> {
    const secret = await this.start(user, client);
    return { ...(await this.join({ ...user, secret }, held)), mark: markOf(user) };
  }

  /** Adds a new session. The browser keeps those in other tenants if they are of this address. */
  async join(
    { email, tenantId, secret: active }: { email: string; tenantId: string; secret: string },
    held: Sessions | undefined,
  ): Promise<Sessions> {
    const live = await this.live(held ? [held.active, ...held.parked] : []);
    const current = live.find(({ secret }) => secret === held?.active);
    const kept =
      current?.actor.email === email ? live.filter(({ actor }) => actor.tenantId !== tenantId) : [];
    await this.end(live.filter((session) => !kept.includes(session)));
    if (current && kept.includes(current))
      await this.record(current.actor, 'session.leave', 'Switched to another tenant.');
    return { active, parked: kept.map(({ secret }) => secret) };
  }

  async describe(actor: Actor, held: Sessions | undefined): Promise<Session> {
    const usesPassword = await this.as(actor, async (tx) => {
      const { passwordHash } = await tx.user.findFirstOrThrow({ where: { id: actor.userId } });
      return passwordHash !== null && (await providerOf(tx))?.allowsPasswords !== false;
    });
    return {
      otherTenants: (await this.parked(actor, held)).map(({ tenant }) => tenant).sort(),
      usesPassword,
    };
  }

  /**
   * Sharing an address proves nothing, since any administrator can make an account for any address. So this takes
   * a parked session, which a change of password ends, or else the password. Neither a refusal nor an audit entry
   * names a tenant.
   */
  async switchTenant(
    actor: Actor,
    held: Sessions | undefined,
    input: unknown,
    client: Client,
  ): Promise<Sessions> {
    const { tenant, password } = tenantSwitch.parse(input);
    if (!held)
      throw new ServiceError('invalid-input', 'An API token belongs to one tenant and cannot switch');
    const parked = await this.parked(actor, held);
    let target = parked.find((session) => session.tenant === tenant);
    let active, mark;
    if (!target) {
      const accounts = await this.accountsOf(actor.email, tenant);
      if (tenant && accounts[0]?.tenantId === actor.tenantId) return held;
      if (!password) throw new ServiceError('forbidden', 'Give your password in that tenant');
      const others = accounts.filter(({ tenantId }) => tenantId !== actor.tenantId);
      const user = await this.passwords.prove(actor.email, others, password, client);
      if (!user) throw new ServiceError('forbidden', `No other account of ${actor.email} has this password`);
      target = parked.find((session) => session.actor.userId === user.id);
      active = target?.secret ?? (await this.start(user, client));
      mark = markOf(user);
    } else active = target.secret;
    if (target) await this.record(target.actor, 'session.resume', 'Switched back from another tenant.');
    await this.record(actor, 'session.leave', 'Switched to another tenant.');
    const rest = parked.filter((session) => session !== target).map(({ secret }) => secret);
    return { active, parked: [held.active, ...rest], mark };
  }

  /** Out of every tenant. */
  async signOut(actor: Actor, held: Sessions | undefined): Promise<void> {
    await this.end([...(await this.live(held?.parked ?? [])), { actor }]);
  }

  private async end(sessions: { actor: Actor }[]): Promise<void> {
    for (const { actor } of sessions) await this.accounts.revoke(actor, actor.credentialId);
  }

  /** Gives the session's secret. */
  private start(user: UserRow, { address }: Client): Promise<string> {
    const { id, tenantId, passwordHash } = user;
    return this.platform.database.forTenant(tenantId, async (tx) => {
      await lockAccounts(tx, tenantId);
      await requirePasswords(tx);
      // A change of password either comes first and is noticed here, or waits and then ends this session.
      const unchanged = await tx.$executeRaw`
        SELECT FROM users WHERE id = ${id}::uuid AND password_hash = ${passwordHash} FOR SHARE`;
      if (unchanged === 0) throw wrongPassword();
      return startSession(tx, user, { seconds: this.site.sessionSeconds, address });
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
    const accounts = await database.accountsOf(email);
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
