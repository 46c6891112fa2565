import { randomUUID } from 'node:crypto';
import { Injectable, type BeforeApplicationShutdown } from '@nestjs/common';
import { groupBy } from '@waferline/analysis';
import { claimQuota, Platform, type Transaction } from '@waferline/platform';

/** A killed gateway's places are free again after this long. */
const LIFETIME_SECONDS = 60;
const RENEWAL_MS = 20_000;

interface Place {
  tenantId: string;
  id: string;
}

const hold = (tx: Transaction, ids: string[]): Promise<number> => tx.$executeRaw`
  INSERT INTO subscription_places (id, expires_at)
  SELECT unnest(${ids}::uuid[]), now() + ${LIFETIME_SECONDS}::int * interval '1 second'
  ON CONFLICT (tenant_id, id) DO UPDATE SET expires_at = excluded.expires_at`;

/** Holds a tenant to its limit on open subscriptions, at all gateways together. */
@Injectable()
export class SubscriptionPlaces implements BeforeApplicationShutdown {
  private readonly held = new Set<Place>();
  /** Renewals and departures run in turn, so that none brings back a place that was left. */
  private writing: Promise<unknown> = Promise.resolve();
  private timer?: NodeJS.Timeout;

  constructor(private readonly platform: Platform) {}

  /** Gives the way to leave. */
  async enter(tenantId: string): Promise<() => Promise<unknown>> {
    const place = { tenantId, id: randomUUID() };
    await this.platform.database.forTenant(tenantId, async (tx) => {
      await claimQuota(tx, 'subscriptions');
      await hold(tx, [place.id]);
    });
    this.held.add(place);
    this.timer ??= setInterval(() => this.renew(), RENEWAL_MS).unref();
    return () => this.leave(place);
  }

  async beforeApplicationShutdown(): Promise<void> {
    clearInterval(this.timer);
    for (const place of this.held) void this.leave(place);
    await this.writing;
  }

  private async leave(place: Place): Promise<unknown> {
    if (!this.held.delete(place)) return undefined;
    return this.write(
      place.tenantId,
      (tx) =>
        tx.$executeRaw`DELETE FROM subscription_places WHERE id = ${place.id}::uuid OR expires_at < now()`,
    );
  }

  private renew(): void {
    for (const [tenantId, places] of groupBy([...this.held], (place) => place.tenantId))
      void this.write(tenantId, (tx) => hold(tx, places.map(({ id }) => id).sort()));
  }

  private write(tenantId: string, work: (tx: Transaction) => Promise<unknown>): Promise<unknown> {
    const { database, log } = this.platform;
    return (this.writing = this.writing
      .then(() => database.forTenant(tenantId, work))
      .catch((err: unknown) => log.warn({ err, tenantId }, "A subscription's place was not updated")));
  }
}
