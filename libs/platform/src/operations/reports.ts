import type { Platform } from '../platform';
import type { MetricsReport } from './metrics';
import type { Readiness } from './readiness';

/** What a service tells the thread or the supervisor that serves its operations port. */
interface Reports {
  pulse: true;
  readiness: Readiness;
  metrics: MetricsReport;
}

type Topic = keyof Reports;

/** Longer than a check of a backing service may take. */
const PATIENCE_MS = 3000;
/** A service that is silent for this long is computing. */
const BUSY_MS = 1000;

/** Replies to a `Listener`'s question, and passes over other messages. */
export async function answer(
  { health, metrics }: Platform,
  message: unknown,
  send: (reply: object) => void,
): Promise<void> {
  const topic = (message as { ask?: Topic } | null)?.ask;
  if (topic === 'pulse') send({ topic, report: true });
  if (topic === 'readiness') send({ topic, report: await health.readiness() });
  if (topic === 'metrics') send({ topic, report: await metrics.report() });
}

/** Asks a service for its reports. One that blocks its event loop cannot reply, so its last report stands. */
export class Listener {
  private readonly last: Partial<Reports> = {};
  private readonly awaited = new Map<Topic, { reply: Promise<void>; arrive(): void }>();
  private silentSince?: number;

  constructor(private readonly send: (question: { ask: Topic }) => void) {}

  receive(message: object): void {
    const { topic, report } = message as { topic?: Topic; report: unknown };
    if (!topic) return;
    if (topic === 'pulse') this.silentSince = undefined;
    Object.assign(this.last, { [topic]: report });
    this.awaited.get(topic)?.arrive();
    this.awaited.delete(topic);
  }

  /** For how long the service has left a question unanswered. */
  silenceMs(): number {
    if (this.silentSince === undefined) {
      this.silentSince = performance.now();
      this.send({ ask: 'pulse' });
    }
    return performance.now() - this.silentSince;
  }

  async ask<T extends Topic>(topic: T): Promise<Reports[T] | undefined> {
    if (this.silenceMs() < BUSY_MS) await (this.awaited.get(topic) ?? this.put(topic)).reply;
    return this.last[topic];
  }

  private put(topic: Topic): { reply: Promise<void> } {
    let arrive!: () => void;
    const reply = new Promise<void>((resolve) => {
      arrive = resolve;
      setTimeout(resolve, PATIENCE_MS).unref();
    });
    this.awaited.set(topic, { reply, arrive });
    this.send({ ask: topic });
    return { reply };
  }
}
