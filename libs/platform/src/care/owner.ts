import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import type { Client } from 'pg';
import { from as copyFrom, to as copyTo } from 'pg-copy-streams';
import { connect, refusePrivileged } from '../migrations/check-database';

/** Values must read back exactly whatever the server's defaults, and no limit meant for requests may end a long copy. */
const SETTINGS = `
  SET extra_float_digits = 3; SET datestyle = 'ISO, YMD'; SET intervalstyle = postgres; SET timezone = 'UTC';
  SET client_encoding = 'UTF8'; SET search_path = public; SET jit = off;
  SET statement_timeout = 0; SET lock_timeout = 0; SET idle_in_transaction_session_timeout = 0;
  SELECT set_config(name, '0', false) FROM pg_settings WHERE name IN ('idle_session_timeout', 'transaction_timeout')`;

const TURN = "hashtextextended('data care', 0)";
const BATCH_ROWS = 5000;

export interface Tenant {
  id: string;
  name: string;
}

export interface OwnerAccess {
  url: string;
  /** Tells the operator why nothing seems to happen. */
  onWait(reason: string): void;
}

/** A connection as the tables' owner, whom row-level security binds like any other. */
export class Owner {
  private cursors = 0;
  private isCopying = false;

  private constructor(readonly client: Client) {}

  /**
   * Commands that only read may overlap. One that `changes` stored objects runs alone, so that a backup never takes
   * its removals for damage.
   */
  static async with<T>(
    { url, onWait }: OwnerAccess,
    intent: 'reads' | 'changes',
    work: (owner: Owner) => Promise<T>,
  ): Promise<T> {
    const owner = new Owner(await connect(url));
    try {
      await refusePrivileged(owner.client, 'DATABASE_OWNER_URL');
      await owner.run(SETTINGS);
      const mode = intent === 'reads' ? '_shared' : '';
      const [{ won }] = await owner.rows<{ won: boolean }>(
        `SELECT pg_try_advisory_lock${mode}(${TURN}) AS won`,
      );
      if (!won) {
        onWait('Waiting for another backup, scrub, restore or deletion to end.');
        await owner.run(`SELECT pg_advisory_lock${mode}(${TURN})`);
      }
      return await work(owner);
    } finally {
      await owner.client.end();
    }
  }

  async rows<Row>(text: string, values?: unknown[]): Promise<Row[]> {
    return (await this.client.query(text, values)).rows as Row[];
  }

  /** Gives the number of rows affected. */
  async run(text: string, values?: unknown[]): Promise<number> {
    return (await this.client.query(text, values)).rowCount ?? 0;
  }

  async transaction<T>(work: () => Promise<T>, mode = ''): Promise<T> {
    await this.run(`BEGIN ${mode}`);
    try {
      const outcome = await work();
      await this.run('COMMIT');
      return outcome;
    } catch (error) {
      // Behind a copy that was left midway, a rollback would wait for ever.
      if (this.isCopying) await this.client.end();
      else await this.run('ROLLBACK').catch(() => undefined);
      throw error;
    }
  }

  /** With `moving`, the triggers on INSERT and DELETE let this tenant's rows pass. */
  async actFor(tenantId: string, { moving = false } = {}): Promise<void> {
    await this.run(
      "SELECT set_config('waferline.tenant', $1, false), set_config('waferline.moving', $2, false)",
      [tenantId, moving ? tenantId : ''],
    );
  }

  async tenants(): Promise<Tenant[]> {
    await this.run("SET waferline.directory = 'on'");
    const tenants = await this.rows<Tenant>('SELECT id, name FROM tenants ORDER BY name');
    await this.run('RESET waferline.directory');
    return tenants;
  }

  /** Within a transaction. It holds a few thousand rows at a time. */
  async *stream<Row>(text: string): AsyncGenerator<Row> {
    const cursor = `rows_${this.cursors++}`;
    await this.run(`DECLARE ${cursor} NO SCROLL CURSOR FOR ${text}`);
    for (let rows; (rows = await this.rows<Row>(`FETCH ${BATCH_ROWS} FROM ${cursor}`)).length > 0;)
      yield* rows;
    await this.run(`CLOSE ${cursor}`);
  }

  /** A query's rows in COPY's text form, a line each. */
  async *copyOut(query: string): AsyncGenerator<Buffer> {
    this.isCopying = true;
    // A connection that ends later reports that to the stream too.
    yield* this.client.query(copyTo(`COPY (${query}) TO STDOUT`)).on('error', () => undefined);
    this.isCopying = false;
  }

  /** Gives the number of rows. */
  async copyIn(target: string, content: AsyncIterable<Buffer>): Promise<number> {
    this.isCopying = true;
    const copy = this.client.query(copyFrom(`COPY ${target} FROM STDIN`)).on('error', () => undefined);
    await pipeline(Readable.from(content, { highWaterMark: 1 }), copy);
    this.isCopying = false;
    return copy.rowCount;
  }
}
