interface Entry<Value> {
  value: Value;
  weight: number;
  isUsed: boolean;
}

/**
 * Values up to a total weight. The oldest goes first, unless it was used since its last turn. A request looks up
 * thousands, and this makes a look-up cheaper than keeping them in the order of their use would.
 */
export class Kept<Key, Value> {
  private readonly entries = new Map<Key, Entry<Value>>();
  private weight = 0;

  constructor(private readonly capacity: number) {}

  get(key: Key): Value | undefined {
    const entry = this.entries.get(key);
    if (entry) entry.isUsed = true;
    return entry?.value;
  }

  set(key: Key, value: Value, weight: number): void {
    this.delete(key);
    if (weight > this.capacity) return;
    this.weight += weight;
    if (this.weight > this.capacity) this.makeRoom();
    this.entries.set(key, { value, weight, isUsed: false });
  }

  delete(key: Key): void {
    this.weight -= this.entries.get(key)?.weight ?? 0;
    this.entries.delete(key);
  }

  keys(): Iterable<Key> {
    return this.entries.keys();
  }

  /** A twentieth at a time, as a Map is slow to find its first entry after many deletions. */
  private makeRoom(): void {
    for (const [key, entry] of this.entries) {
      if (this.weight <= 0.95 * this.capacity) return;
      this.entries.delete(key);
      if (entry.isUsed) this.entries.set(key, { ...entry, isUsed: false });
      else this.weight -= entry.weight;
    }
  }
}
