import type { Pool } from 'pg';
import { collectDefaultMetrics, Counter, Gauge, Histogram, Registry } from 'prom-client';
import type { Platform } from '../platform';
import { registerBacklog } from './backlog';

export type MetricsReport = Awaited<ReturnType<Registry['getMetricsAsJSON']>>;

/** Every label comes from a fixed list, and none from a tenant or a caller. */
export class Metrics {
  private readonly registry = new Registry();
  private hasReported = false;

  readonly requests = new Counter({
    name: 'waferline_http_requests_total',
    help: 'Requests that have ended',
    labelNames: ['method', 'route', 'status'],
    registers: [this.registry],
  });

  readonly requestSeconds = new Histogram({
    name: 'waferline_http_request_duration_seconds',
    help: "From a request's headers to the end of its answer",
    labelNames: ['method', 'route'],
    buckets: [0.005, 0.025, 0.1, 0.25, 1, 2.5, 10, 60],
    registers: [this.registry],
  });

  readonly taskSeconds = new Histogram({
    name: 'waferline_task_duration_seconds',
    help: 'Attempts at tasks, by how they ended',
    labelNames: ['kind', 'outcome'],
    buckets: [0.1, 0.5, 2, 10, 30, 120, 600, 3600],
    registers: [this.registry],
  });

  constructor(
    private readonly platform: Platform,
    private readonly probes: Pool,
  ) {}

  report(): Promise<MetricsReport> {
    if (!this.hasReported) this.registerGauges();
    this.hasReported = true;
    return this.registry.getMetricsAsJSON();
  }

  /** Only once somebody asks, as the process's figures keep a timer running. */
  private registerGauges(): void {
    const { registry, platform } = this;
    collectDefaultMetrics({ register: registry });
    new Gauge({
      name: 'waferline_backing_up',
      help: 'Whether the database, the queue and the store answer this process',
      labelNames: ['backing'],
      registers: [registry],
      async collect() {
        for (const { name, isUp } of await platform.health.backings())
          this.set({ backing: name }, Number(isUp));
      },
    });
    // A gateway always runs, so workers can be scaled from zero.
    if (platform.service === 'api') registerBacklog(registry, this.probes, platform.log);
  }
}
