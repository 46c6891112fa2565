import { Injectable } from '@nestjs/common';
import { limitsOf, Platform, queryIn, type Transaction } from '@waferline/platform';
import { Allowance, WINDOW_SECONDS, type Lease, type Standing } from './allowance';

async function lease(tx: Transaction, wanted: (limit: number) => number): Promise<Lease | null> {
  const { requestsPerMinute: limit } = await limitsOf(queryIn(tx));
  if (limit === null) return null;
  // Nobody waits for the disk on a bucket's account. The row stays locked, so gateways take turns.
  const [{ spent }] = await tx.$queryRaw<{ spent: number }[]>`
    INSERT INTO request_buckets AS b (spent, spent_at) VALUES (0, clock_timestamp())
    ON CONFLICT (tenant_id) DO UPDATE SET spent_at = clock_timestamp(),
      spent = greatest(0, least(b.spent, ${limit}::float8) - ${limit / WINDOW_SECONDS}::float8
        * greatest(0, extract(epoch FROM clock_timestamp() - b.spent_at)))
    RETURNING spent, set_config('synchronous_commit', 'off', true)`;
  const granted = Math.min(wanted(limit), Math.floor(limit - spent));
  await tx.$executeRaw`UPDATE request_buckets SET spent = spent + ${granted}::float8`;
  return { limit, granted, left: limit - spent - granted };
}

/** Each tenant's requests, counted in a bucket that the gateways share. */
@Injectable()
export class RequestRates {
  private readonly allowances = new Map<string, Allowance>();

  constructor(private readonly platform: Platform) {}

  take(tenantId: string): Promise<Standing | undefined> {
    const allowance = this.allowances.get(tenantId) ?? this.open(tenantId);
    return allowance.take();
  }

  private open(tenantId: string): Allowance {
    const { database, log } = this.platform;
    const allowance = new Allowance((wanted) =>
      database
        .forTenant(tenantId, (tx) => lease(tx, wanted))
        // A database that is full takes no writes, and its tenants must still be able to read.
        .catch((err: unknown) => {
          log.warn({ err, tenantId }, 'Requests go uncounted for a few seconds');
          return null;
        }),
    );
    this.allowances.set(tenantId, allowance);
    return allowance;
  }
}
