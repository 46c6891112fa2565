import { ServiceError } from '@waferline/platform';

export const WINDOW_SECONDS = 60;
/** The share of a minute's requests that a gateway leases at a time. */
const BATCH_SHARE = 0.01;
/** A tenant's limit is read again once it is this old. */
const FRESH_MS = 5000;
/** An empty bucket is left alone for at least this long, so that refusals cost the database nothing. */
const LEAST_PAUSE_MS = 1000;

export interface Lease {
  limit: number;
  granted: number;
  /** What the shared bucket still holds. */
  left: number;
}

/** Takes up to as many requests as are wanted at the tenant's limit. Null if there is no limit, or it cannot be known. */
export type Lender = (wanted: (limit: number) => number) => Promise<Lease | null>;

export interface Standing {
  limit: number;
  remaining: number;
  /** Seconds until the bucket is full; after a refusal, until the next request may pass. */
  reset: number;
  refusal?: ServiceError;
}

const batchOf = (limit: number): number => Math.max(1, Math.floor(limit * BATCH_SHARE));

/** One gateway's part of a tenant's token bucket. */
export class Allowance {
  /** Undefined until the first lease. */
  private limit?: number | null;
  private inHand = 0;
  private left = 0;
  private waiting = 0;
  private askedAt = -Infinity;
  private emptyUntil = -Infinity;
  private asking?: Promise<void>;

  constructor(private readonly lend: Lender) {}

  /** Counts a request. Undefined if the tenant has no limit. It waits for the database only with nothing in hand. */
  async take(): Promise<Standing | undefined> {
    for (;;) {
      const { limit } = this;
      const now = performance.now();
      const isLow = this.inHand < Math.max(1, Math.floor(batchOf(limit ?? 0) / 2));
      if (now - this.askedAt > FRESH_MS || (limit !== null && isLow && now >= this.emptyUntil)) this.ask();
      if (limit === null) return undefined;
      if (limit !== undefined && this.inHand > 0) {
        const remaining = Math.min(limit - 1, --this.inHand + Math.floor(this.left));
        return { limit, remaining, reset: Math.ceil(WINDOW_SECONDS * Math.max(0, 1 - remaining / limit)) };
      }
      if (limit !== undefined && !this.asking)
        return refused(limit, Math.ceil((this.emptyUntil - now) / 1000));
      this.waiting++;
      await this.asking;
      this.waiting--;
    }
  }

  private ask(): void {
    this.asking ??= this.renew().finally(() => (this.asking = undefined));
  }

  private async renew(): Promise<void> {
    let wanted = 0;
    // What was leased under another limit is void.
    const kept = (limit?: number): number => (limit === this.limit ? this.inHand : 0);
    const lease = await this.lend((limit) => (wanted = Math.max(batchOf(limit) - kept(limit), this.waiting)));
    this.askedAt = performance.now();
    this.inHand = lease ? kept(lease.limit) + lease.granted : 0;
    this.limit = lease?.limit ?? null;
    this.left = lease?.left ?? 0;
    this.emptyUntil = -Infinity;
    if (lease && lease.granted < wanted) {
      const untilNextMs = (1000 * WINDOW_SECONDS * (1 - lease.left)) / lease.limit;
      this.emptyUntil = this.askedAt + Math.max(LEAST_PAUSE_MS, untilNextMs);
    }
  }
}

function refused(limit: number, retryAfter: number): Standing {
  const message = `This tenant is over its limit of ${limit.toLocaleString('en')} requests a minute. Try again in ${retryAfter} s, or ask the server's operator to raise it`;
  const refusal = new ServiceError('rate-limited', message, { limit, retryAfter });
  return { limit, remaining: 0, reset: retryAfter, refusal };
}
