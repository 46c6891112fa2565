import { Pool } from 'pg';

const GIVE_UP_MS = 10_000;

/** Apart from the other pools, so that a process whose connections are all busy does not seem to have lost its database. */
export const probePool = (connectionString: string): Pool =>
  new Pool({
    connectionString,
    // One for readiness and one for the backlog.
    max: 2,
    connectionTimeoutMillis: GIVE_UP_MS,
    query_timeout: GIVE_UP_MS,
    idleTimeoutMillis: 60_000,
  }).on('error', () => undefined);
