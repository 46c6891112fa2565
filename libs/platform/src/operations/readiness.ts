export type Backing = 'database' | 'queue' | 'store';

export interface Readiness {
  /** `degraded` is ready all the same. */
  status: 'ready' | 'degraded' | 'unavailable' | 'starting' | 'draining';
  down: Backing[];
}

export const isReady = ({ status }: Readiness): boolean => status === 'ready' || status === 'degraded';
