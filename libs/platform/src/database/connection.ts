interface Connection {
  connectionString: string;
  keepAlive: true;
  keepAliveInitialDelayMillis: number;
}

/** Without keep-alive, a query to a server whose machine has vanished would wait for ever. */
export const connectionTo = (connectionString: string): Connection => ({
  connectionString,
  keepAlive: true,
  keepAliveInitialDelayMillis: 30_000,
});
