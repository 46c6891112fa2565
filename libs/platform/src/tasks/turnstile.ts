/** Lets work through side by side, or one piece alone, in the order of arrival. */
export class Turnstile {
  private readonly inside = new Set<Promise<unknown>>();
  private lastAlone: Promise<unknown> = Promise.resolve();

  pass(isAlone: boolean, work: () => Promise<void>): Promise<void> {
    const passing = (isAlone ? Promise.all(this.inside) : this.lastAlone).then(work);
    const ended = passing.catch(() => undefined).finally(() => this.inside.delete(ended));
    this.inside.add(ended);
    if (isAlone) this.lastAlone = ended;
    return passing;
  }
}
