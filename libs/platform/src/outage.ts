import { ServiceError } from './service-error';

/** A backing service is down or full. The same call may succeed later, so nothing may record it as an outcome. */
export class Outage extends ServiceError {
  override readonly name: string = 'Outage';

  constructor(code: 'unavailable' | 'storage-full', message: string, cause?: unknown) {
    super(code, message);
    this.cause = cause;
  }
}

export const storeIsDown = (cause: unknown): Outage =>
  new Outage('unavailable', 'The object store is not available', cause);

export const storeIsFull = (cause?: unknown): Outage =>
  new Outage('storage-full', 'The object store is full', cause);

/** SQLSTATE classes 08 and 57P, too many connections, Prisma's codes for the same, and those of sockets. */
const DOWN =
  /^(08\w{3}|57P0[1-3]|53300|P100[128]|P1017|P2024|P2037|ECONNREFUSED|ECONNRESET|EPIPE|ETIMEDOUT|EHOSTUNREACH|ENETUNREACH|ENOTFOUND|EAI_AGAIN)$/;
/** The pg package gives these no code. */
const LOST =
  /^(Connection terminated|Client has encountered a connection error|Client was closed|timeout expired)/;
const DISK_FULL = '53100';

interface Wrapped {
  code?: unknown;
  originalCode?: unknown;
  kind?: unknown;
  message?: unknown;
  cause?: Wrapped;
  meta?: { driverAdapterError?: Wrapped };
}

/** The outage that an error stands for, if any. Prisma wraps the driver's errors in several ways. */
export function outageOf(error: unknown): Outage | undefined {
  if (error instanceof ServiceError) return error instanceof Outage ? error : undefined;
  for (let at = error as Wrapped | undefined; at; at = at.meta?.driverAdapterError ?? at.cause) {
    if (at instanceof Outage) return at;
    // Node reports a caller who hangs up as a reset too.
    if (at.message === 'aborted') return undefined;
    const code = String(at.originalCode ?? at.code);
    if (code === DISK_FULL) return new Outage('storage-full', "The database's disk is full", error);
    const isUnreachable = /^(DatabaseNotReachable|ConnectionClosed|SocketTimeout)$/.test(String(at.kind));
    if (isUnreachable || DOWN.test(code) || LOST.test(String(at.message)))
      return new Outage('unavailable', 'The database is not available', error);
  }
  return undefined;
}
