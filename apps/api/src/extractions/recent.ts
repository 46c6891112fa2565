/** The few values that were last asked for. Callers that ask at once share one computation, and a failure is not kept. */
export class Recent<T> {
  private readonly entries = new Map<string, Promise<T>>();

  constructor(private readonly capacity: number) {}

  get(key: string, compute: () => Promise<T>): Promise<T> {
    const entry =
      this.entries.get(key) ??
      compute().catch((error: unknown) => {
        this.entries.delete(key);
        throw error;
      });
    this.entries.delete(key);
    this.entries.set(key, entry);
    if (this.entries.size > this.capacity) this.entries.delete([...this.entries.keys()][0]);
    return entry;
  }
}
