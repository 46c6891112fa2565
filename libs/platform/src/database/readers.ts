import { escapeLiteral, Pool, type PoolClient } from 'pg';
import { connectionTo } from './connection';
import type { Transaction } from './database';
import type { Sql } from './sql';

/** The statement's text must come from a fixed few, as each connection keeps it prepared. */
export type Query = <Row>(statement: Sql) => Promise<Row[]>;

export const queryIn =
  (tx: Transaction): Query =>
  (statement) =>
    tx.$queryRaw(statement);

const ignore = (): void => undefined;

/** What else is sent in this turn of the event loop leaves in the same packet. */
function hold({ connection: { stream } }: PoolClient): void {
  stream.cork();
  setImmediate(() => stream.uncork());
}

function begin(client: PoolClient, tenantId: string): Promise<unknown> {
  hold(client);
  const begun = client.query(
    `BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY; SET LOCAL waferline.tenant = ${escapeLiteral(tenantId)}`,
  );
  // Each query reports its failure.
  begun.catch(ignore);
  return begun;
}

function end(client: PoolClient): void {
  hold(client);
  client.query('ROLLBACK').catch(ignore);
}

/**
 * Reading without Prisma, for what nearly every request asks. Prisma takes five round trips to run one query as a
 * tenant and plans it anew each time; here it is prepared, and travels together with the start of its transaction.
 */
export class Readers {
  private readonly pool: Pool;
  private shared?: Promise<PoolClient>;
  private readonly names = new Map<string, string>();

  constructor(connectionString: string) {
    // A lost connection also fails the query in hand, which reports it.
    this.pool = new Pool({ ...connectionTo(connectionString), max: 10, pipeline: true })
      .on('error', ignore)
      .on('connect', (client) => client.on('error', ignore));
  }

  /** All of its queries see the database as the first did. */
  async snapshot<T>(tenantId: string, work: (query: Query) => Promise<T>): Promise<T> {
    const client = await this.pool.connect();
    const begun = begin(client, tenantId);
    let isOver = false;
    try {
      return await work((statement) =>
        // By then the connection may be serving another tenant.
        isOver ? Promise.reject(new Error('This reading has ended')) : this.run(client, begun, statement),
      );
    } finally {
      isOver = true;
      // The connection's next user queues behind this.
      end(client);
      client.release();
    }
  }

  /** For a quick look-up. Those asked at about the same time share a round trip, each in a transaction of its own. */
  async one<Row>(tenantId: string, statement: Sql): Promise<Row[]> {
    const client = await (this.shared ??= this.share());
    const rows = this.run<Row>(client, begin(client, tenantId), statement);
    end(client);
    return rows;
  }

  async close(): Promise<void> {
    if (!this.pool.ending) await this.pool.end();
  }

  /** A connection until the end of this turn of the event loop. */
  private async share(): Promise<PoolClient> {
    try {
      const client = await this.pool.connect();
      setImmediate(() => {
        this.shared = undefined;
        client.release();
      });
      return client;
    } catch (error) {
      this.shared = undefined;
      throw error;
    }
  }

  private async run<Row>(client: PoolClient, begun: Promise<unknown>, { text, values }: Sql): Promise<Row[]> {
    if (!this.names.has(text)) this.names.set(text, `read ${this.names.size}`);
    const [, { rows }] = await Promise.all([
      begun,
      client.query({ name: this.names.get(text), text, values }),
    ]);
    return rows as Row[];
  }
}
