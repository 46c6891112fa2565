import { readLibrary, Simulator } from '..';

/** A library from its main file's text, or from texts by path with the main file first. */
export function libraryOf(texts, section?) {
  const files = typeof texts === 'string' ? { 'a.lib': texts } : texts;
  const read = (path) => (Object.hasOwn(files, path) ? Buffer.from(files[path]) : undefined);
  return readLibrary({ read }, Object.keys(files)[0], section);
}

export async function withDevice(texts, { model = 'dut', params, ...options }, work) {
  const simulator = new Simulator(libraryOf(texts), options);
  try {
    return await work(await simulator.device({ model, params, origin: { file: 'use' } }));
  } finally {
    simulator.close();
  }
}

export const simulate = (texts, biases, options = {}) =>
  withDevice(texts, options, (device) => device.solve(biases));

export const cardText = (card) =>
  Object.entries(card)
    .map(([name, value]) => `+ ${name}=${value}`)
    .join('\n');

/**
 * The largest relative difference of two lists of solutions, for each kind of result. Currents below `floor` amperes are
 * compared with that, and a noise correlation with the two densities that it lies between.
 */
export function largestDifferences(found, wanted, floor = 1e-13) {
  const largest = { amperes: 0, y: 0, noise: 0 };
  const note = (kind, difference) => (largest[kind] = Math.max(largest[kind], difference));
  wanted.forEach((b, i) => {
    const a = found[i];
    for (const t of 'bce')
      note('amperes', Math.abs(a.amperes[t] - b.amperes[t]) / Math.max(Math.abs(b.amperes[t]), floor));
    for (let k = 0; k < b.y.length; k += 2) {
      const gap = (kind) => Math.hypot(a[kind][k] - b[kind][k], a[kind][k + 1] - b[kind][k + 1]);
      note('y', gap('y') / Math.hypot(b.y[k], b.y[k + 1]));
      const [first, last] = [k - (k % 8), k - (k % 8) + 6];
      if (b.noise)
        note(
          'noise',
          gap('noise') / (k === first || k === last ? b.noise[k] : Math.sqrt(b.noise[first] * b.noise[last])),
        );
    }
  });
  return largest;
}
