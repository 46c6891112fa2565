import { Client } from 'pg';
import { connectionTo } from '../database/connection';

/**
 * Says to all processes which subjects this one is working on, by advisory locks on a connection of its own. Unlike a
 * lease, such a lock outlasts any computation that blocks the event loop, and ends the moment that the process dies.
 * It only saves work: results are safe without it.
 */
export class Claims {
  private session?: Promise<Client>;
  /** PostgreSQL lets a session take a lock that it already holds. */
  private readonly held = new Set<number>();

  constructor(private readonly connectionString: string) {}

  /** Runs `work` unless the key is claimed. */
  async holding(key: number, work: () => Promise<void>): Promise<void> {
    if (this.held.has(key)) return;
    this.held.add(key);
    try {
      const client = await this.connected();
      const { rows } = await client.query<{ won: boolean }>('SELECT pg_try_advisory_lock(1, $1) AS won', [
        key,
      ]);
      if (!rows[0].won) return;
      // A lost connection has released it.
      await work().finally(() =>
        client.query('SELECT pg_advisory_unlock(1, $1)', [key]).catch(() => undefined),
      );
    } finally {
      this.held.delete(key);
    }
  }

  async close(): Promise<void> {
    await this.session?.then((client) => client.end()).catch(() => undefined);
  }

  private connected(): Promise<Client> {
    if (this.session) return this.session;
    const client = new Client({ ...connectionTo(this.connectionString), pipeline: true });
    const session = client.connect().then(() => client);
    const forget = (): void => {
      if (this.session === session) this.session = undefined;
    };
    client.on('error', forget).on('end', forget);
    session.catch(forget);
    return (this.session = session);
  }
}
