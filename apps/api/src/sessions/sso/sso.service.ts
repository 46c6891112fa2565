import { Injectable } from '@nestjs/common';
import {
  found,
  listProviders,
  lockAccounts,
  normaliseEmail,
  Platform,
  providerOf,
  redirectPathOf,
  reportProvider,
  ServiceError,
  type Actor,
  type Provider,
} from '@waferline/platform';
import { z } from 'zod';
import { text } from '../../http/shapes';
import { TenantService } from '../../http/tenant-service';
import { PasswordChecks } from '../password-checks';
import { Site } from '../browser/site';
import { startSession } from '../start-session';
import { admit } from './admission';
import { CodeFlow, flowOf, type Flow } from './code-flow';
import type { SignInOptions, SingleSignOn } from './sso.types';

export const departure = z.object({
  tenant: text.min(1).describe("The tenant's name, or an e-mail address in one of its domains."),
});
export const arrival = z.object({
  tenant: text.describe("The tenant's name."),
  query: z.string().max(16_000).describe('The query string with which the provider sent the browser back.'),
});

@Injectable()
export class SsoService extends TenantService {
  constructor(
    platform: Platform,
    private readonly site: Site,
    private readonly codeFlow: CodeFlow,
    private readonly checks: PasswordChecks,
  ) {
    super(platform);
  }

  async settings(actor: Actor): Promise<SingleSignOn | null> {
    const report = await this.as(actor, reportProvider);
    return report ? { ...report, sessionHours: this.secondsOf(report) / 3600 } : null;
  }

  /** It names only the tenants that the operator has given a button. */
  async options(): Promise<SignInOptions> {
    const { database } = this.platform;
    const providers = await database.beforeTenant(listProviders);
    const tenants = providers.some(({ button }) => button) ? await database.tenants() : [];
    const buttons = tenants.flatMap(({ id, name }) => {
      const label = providers.find(({ tenantId }) => tenantId === id)?.button;
      return label ? [{ tenant: name, label }] : [];
    });
    return {
      buttons: buttons.sort((a, b) => a.label.localeCompare(b.label)),
      hasOthers: providers.length > buttons.length,
    };
  }

  async begin(input: unknown, origin: string): Promise<{ url: string; flow: Flow }> {
    const { id, name, provider } = await this.find(departure.parse(input).tenant);
    const flow = flowOf(id);
    return { flow, url: await this.codeFlow.authorizationUrl(provider, flow, origin + redirectPathOf(name)) };
  }

  /** `secretOf` gives the secret that the browser holds for a state. */
  async finish(
    input: unknown,
    { origin, address }: { origin: string; address: string },
    secretOf: (state: string) => string | undefined,
  ): Promise<{ email: string; tenantId: string; secret: string; state: string }> {
    const { tenant, query } = arrival.parse(input);
    const { id, name, provider } = await this.find(tenant);
    const answer = new URL(origin + redirectPathOf(name));
    answer.search = query;
    const state = answer.searchParams.get('state') ?? '';
    const flow = flowOf(id, secretOf(state));
    if (flow.state !== state) {
      const message = `This sign-in has expired, or did not begin in this browser at ${origin}. Begin again.`;
      throw new ServiceError('forbidden', message, { reason: 'wrong-state' });
    }
    const identity = await this.checks.redeem(address, () => this.codeFlow.redeem(provider, flow, answer));
    const outcome = await this.platform.database.forTenant(id, async (tx) => {
      await lockAccounts(tx, id);
      if (JSON.stringify(await providerOf(tx)) !== JSON.stringify(provider))
        throw new ServiceError(
          'conflict',
          "This tenant's single sign-on has just been changed. Begin again.",
        );
      const user = await admit(tx, provider, identity, address);
      if (user instanceof ServiceError) return user;
      const terms = { seconds: this.secondsOf(provider), address, issuer: provider.issuer };
      return { email: user.email, tenantId: id, secret: await startSession(tx, user, terms), state };
    });
    if (outcome instanceof ServiceError) throw outcome;
    return outcome;
  }

  private secondsOf({ sessionHours }: Pick<Provider, 'sessionHours'>): number {
    return Math.min(3600 * sessionHours, this.site.sessionSeconds);
  }

  /** By the tenant's name or a domain, never by an account. A tenant without a provider reads as one that is not there. */
  private async find(given: string): Promise<{ id: string; name: string; provider: Provider }> {
    const { database } = this.platform;
    const [tenants, providers] = [await database.tenants(), await database.beforeTenant(listProviders)];
    const domain = normaliseEmail(given).split('@').at(-1) ?? '';
    const named = tenants.find(({ name }) => name === given);
    const entry =
      providers.find(({ tenantId }) => tenantId === named?.id) ??
      providers.find(({ domains }) => domains.includes(domain));
    const what = `single sign-on for ${given}`;
    const tenant = found(
      tenants.find(({ id }) => id === entry?.tenantId),
      what,
    );
    return { ...tenant, provider: found(await database.forTenant(tenant.id, providerOf), what) };
  }
}
