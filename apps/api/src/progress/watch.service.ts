import { setTimeout } from 'node:timers/promises';
import { Injectable } from '@nestjs/common';
import { Platform, ServiceError, type Actor } from '@waferline/platform';
import { graphqlErrorOf } from '../http/errors';
import { SubscriptionPlaces } from '../limits/subscription-places';
import type { Subscriber } from './subscriber';

export const MOST_SUBSCRIPTIONS = { ofUser: 50, inAll: 2000 };

/** A pause is `factor` times as long as the reading before it, so a large project or a loaded server is asked less often. */
const PAUSES = {
  busy: { leastMs: 500, mostMs: 3000, factor: 10 },
  idle: { leastMs: 3000, mostMs: 15_000, factor: 100 },
};

interface Watched<T> {
  read(actor: Actor): Promise<T>;
  isBusy(state: NoInfer<T>): boolean;
  /** Goes on when there is no work. */
  follow?: boolean | null;
}

/** Workers are other processes, and their progress is rows, so the gateway reads those on its subscribers' behalf. */
@Injectable()
export class WatchService {
  private readonly open = new Set<{ userId: string }>();

  constructor(
    private readonly platform: Platform,
    private readonly places: SubscriptionPlaces,
  ) {}

  /** Gives the present state, and then each that differs, the last being that in which the work has ended. */
  watch<T>(subscriber: Subscriber, watched: Watched<T>): AsyncIterableIterator<T> {
    const leaving = new AbortController();
    const states = this.states(subscriber, watched, leaving.signal);
    // A generator hears of `return` only when it next yields, which that of an idle project never does.
    const iterator: AsyncIterableIterator<T> = {
      next: () => states.next(),
      return() {
        leaving.abort();
        return states.return();
      },
      [Symbol.asyncIterator]: () => iterator,
    };
    return iterator;
  }

  private admit(place: { userId: string }): void {
    const own = [...this.open].filter(({ userId }) => userId === place.userId).length;
    if (own >= MOST_SUBSCRIPTIONS.ofUser || this.open.size >= MOST_SUBSCRIPTIONS.inAll)
      throw new ServiceError('conflict', 'Too many subscriptions are open; end one, or use a query');
    this.open.add(place);
  }

  private async *states<T>(
    subscriber: Subscriber,
    { read, isBusy, follow }: Watched<T>,
    signal: AbortSignal,
  ): AsyncGenerator<T, void> {
    let place, leave, sent;
    try {
      for (;;) {
        const start = performance.now();
        const actor = await subscriber.identify();
        if (!place) this.admit((place = { userId: actor.userId }));
        leave ??= await this.places.enter(actor.tenantId);
        const state = await read(actor);
        const text = JSON.stringify(state);
        if (text !== sent) yield state;
        sent = text;
        if (!isBusy(state) && !follow) return;
        const { leastMs, mostMs, factor } = isBusy(state) ? PAUSES.busy : PAUSES.idle;
        const pause = Math.min(mostMs, Math.max(leastMs, factor * (performance.now() - start)));
        await setTimeout(pause, undefined, { signal });
      }
    } catch (error) {
      if (!signal.aborted) throw graphqlErrorOf(error, this.platform);
    } finally {
      if (place) this.open.delete(place);
      await leave?.();
    }
  }
}
