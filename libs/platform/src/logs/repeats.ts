const INTERVAL_MS = 30_000;

/** Lets the first of like warnings through, and then one in each interval, which counts those since the last. */
export class Repeats {
  private readonly held = new Map<string, { count: number; write(repeated?: number): void }>();

  pass(text: string, write: (repeated?: number) => void): void {
    // Ids, addresses and times do not make another warning.
    const key = text.replace(/[\da-f-]{8,}|\d+/g, '');
    const count = this.held.get(key)?.count;
    if (count !== undefined) return void this.held.set(key, { count: count + 1, write });
    write();
    this.hold(key, write);
  }

  private hold(key: string, write: (repeated?: number) => void): void {
    this.held.set(key, { count: 0, write });
    setTimeout(() => {
      const last = this.held.get(key);
      this.held.delete(key);
      if (!last?.count) return;
      last.write(last.count);
      this.hold(key, last.write);
    }, INTERVAL_MS).unref();
  }
}
