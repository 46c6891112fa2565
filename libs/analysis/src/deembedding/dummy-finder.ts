import { InputError } from '@waferline/formats';
import type { Device, DummyRole } from '../campaign/device';
import { dieKey, type MeasurementFile } from '../campaign/identity';
import { groupBy } from '../group-by';
import type { Measurement } from '../measurement/measurement';

export interface Loaded<F> {
  file: F;
  measurement: Measurement;
}

/** Finds the dummy measurement for a file among the files of its wafer. */
export class DummyFinder<F extends MeasurementFile> {
  private readonly byDevice: Map<string, F[]>;
  /** The usable files of each dummy for the die that was last asked about. */
  private die?: { x: number; y: number; found: Map<string, Loaded<F>[]> };

  constructor(
    waferFiles: readonly F[],
    private readonly devices: ReadonlyMap<string, Device>,
    private readonly measure: (file: F) => Promise<Measurement>,
  ) {
    this.byDevice = groupBy(waferFiles, ({ device }) => device);
  }

  async find(target: Loaded<F>, role: DummyRole): Promise<Loaded<F>> {
    const { path, device: owner } = target.file;
    const device = this.devices.get(owner);
    const name = device?.dummies[role];
    if (name !== undefined) return this.findNamed(target, name, `${role} dummy`);
    throw new InputError(
      path,
      undefined,
      `${device?.deembed} de-embedding needs a dummy under "${role}" for ${owner} in devices.csv`,
    );
  }

  /** The die's own, else that of the nearest die; of dies equally near, the one of lowest x, then y. Errors call it `role`. */
  async findNamed(target: Loaded<F>, name: string, role: string): Promise<Loaded<F>> {
    const { file } = target;
    if (this.die?.x !== file.x || this.die.y !== file.y)
      this.die = { x: file.x, y: file.y, found: new Map() };
    const { found } = this.die;
    const candidates = found.get(name) ?? (await this.nearest(file, name, role));
    found.set(name, candidates);
    return candidates.length === 1 ? candidates[0] : choose(candidates, target, role);
  }

  private async nearest(file: F, name: string, role: string): Promise<Loaded<F>[]> {
    const refuse = (reason: string): InputError => new InputError(file.path, undefined, reason);
    if (!this.devices.has(name)) throw refuse(`its ${role} ${name} is not in devices.csv`);

    const all = this.byDevice.get(name) ?? [];
    const distance = ({ x, y }: F): number => (x - file.x) ** 2 + (y - file.y) ** 2;
    const own = await this.usable(all.filter(({ x, y }) => x === file.x && y === file.y));
    if (own.length > 0) return own;

    const others = all.toSorted((a, b) => distance(a) - distance(b) || a.x - b.x || a.y - b.y);
    for (const files of groupBy(others, dieKey).values()) {
      const usable = await this.usable(files);
      if (usable.length > 0) return usable;
    }
    const wafer = `wafer ${file.lot}/${file.wafer}`;
    throw refuse(
      all.length === 0
        ? `its ${role} ${name} is missing: no die of ${wafer} has a file for it`
        : `its ${role} ${name} has no readable raw two-port data on ${wafer}; see ${others[0].path}`,
    );
  }

  private async usable(files: readonly F[]): Promise<Loaded<F>[]> {
    const usable: Loaded<F>[] = [];
    for (const file of files) {
      try {
        const measurement = await this.measure(file);
        if (measurement.y && !measurement.deembedded) usable.push({ file, measurement });
      } catch (error) {
        // An unreadable dummy is reported with its own setup.
        if (!(error instanceof InputError)) throw error;
      }
    }
    return usable;
  }
}

/** Of a die's several measurements of one dummy, that of the same setup, else that of the same temperature. */
function choose<F extends MeasurementFile>(
  candidates: Loaded<F>[],
  target: Loaded<F>,
  role: string,
): Loaded<F> {
  const temperature = ({ measurement }: Loaded<F>): number | undefined =>
    measurement.values.get('temp_c')?.[0];
  let left = candidates;
  for (const trait of [({ file }: Loaded<F>): string => file.setup, temperature]) {
    const matching = left.filter((candidate) => trait(candidate) === trait(target));
    if (matching.length > 0) left = matching;
  }
  if (left.length === 1) return left[0];
  const paths = left.map(({ file }) => file.path).join(', ');
  throw new InputError(
    target.file.path,
    undefined,
    `several files could be its ${role}: ${paths}. Keep one, or give one the setup name ${target.file.setup}`,
  );
}
