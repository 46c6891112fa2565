import type { Pool } from 'pg';
import { DamagedObject, type ObjectStore } from '../objects/object-store';
import type { Platform } from '../platform';
import type { Backing, Readiness } from './readiness';
import { sharedCall } from './shared-call';

/** Whether this process should be given work. */
export class Health {
  phase: 'starting' | 'serving' | 'draining' = 'starting';
  private readonly checks: [Backing, () => Promise<true | undefined>][];

  constructor(
    private readonly platform: Platform,
    probes: Pool,
  ) {
    const calls: [Backing, () => Promise<unknown>][] = [
      ['database', () => probes.query('SELECT 1')],
      ['queue', () => platform.jobs.check()],
      ['store', () => readNothing(platform.store)],
    ];
    this.checks = calls.map(([name, call]) => [
      name,
      sharedCall(
        () => call().then(() => true as const),
        (err) => platform.log.warn({ err }, `The ${name} is down`),
      ),
    ]);
  }

  /** Whether each answers. */
  backings(): Promise<{ name: Backing; isUp: boolean }[]> {
    return Promise.all(this.checks.map(async ([name, check]) => ({ name, isUp: (await check()) ?? false })));
  }

  /**
   * A gateway needs only the database: without the queue it still accepts uploads, which a sweep queues later, and
   * without the store it still serves results. Since replicas share both, to fail for them would take all of them out.
   * A worker needs all three, and its failing stops nothing but a rollout of wrong settings.
   */
  async readiness(): Promise<Readiness> {
    const backings = this.phase === 'draining' ? [] : await this.backings();
    const down = backings.filter(({ isUp }) => !isUp).map(({ name }) => name);
    if (this.phase !== 'serving') return { status: this.phase, down };
    if (down.length === 0) return { status: 'ready', down };
    const canServe = this.platform.service === 'api' && !down.includes('database');
    return { status: canServe ? 'degraded' : 'unavailable', down };
  }
}

/** Not `check`, which would put an empty folder or bucket in the place of one that has gone. */
async function readNothing(store: ObjectStore): Promise<void> {
  await store.read('readiness-probe', 0, 1).catch((error: unknown) => {
    if (!(error instanceof DamagedObject)) throw error;
  });
}
