import { Kept } from './kept';

export interface Weighed<Value> {
  value: Value;
  bytes: number;
}

/** One kind of data that is fetched when first needed, for keys whose data never changes. */
export class Parts<Key, Value> {
  private readonly kept: Kept<Key, Value>;
  private readonly underWay = new Map<Key, Promise<Value>>();

  constructor(bytes: number) {
    this.kept = new Kept(bytes);
  }

  /** `fetch` answers in the order of its keys. What another caller is fetching is not fetched again. */
  async of(keys: readonly Key[], fetch: (keys: Key[]) => Promise<Weighed<Value>[]>): Promise<Value[]> {
    const values = keys.map((key) => this.kept.get(key));
    if (!values.includes(undefined)) return values as Value[];

    const wanted = keys.filter((key, i) => values[i] === undefined && !this.underWay.has(key));
    if (wanted.length > 0) {
      const fetched = fetch(wanted);
      for (const [i, key] of wanted.entries()) this.underWay.set(key, this.keep(key, fetched, i));
    }
    return Promise.all(keys.map((key, i) => values[i] ?? (this.underWay.get(key) as Promise<Value>)));
  }

  forget(key: Key): void {
    this.kept.delete(key);
  }

  forgetAll(isOutdated: (key: Key) => boolean): void {
    for (const key of this.kept.keys()) if (isOutdated(key)) this.kept.delete(key);
  }

  private async keep(key: Key, fetched: Promise<Weighed<Value>[]>, index: number): Promise<Value> {
    try {
      const { value, bytes } = (await fetched)[index];
      this.kept.set(key, value, bytes);
      return value;
    } finally {
      this.underWay.delete(key);
    }
  }
}
