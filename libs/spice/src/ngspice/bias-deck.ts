import { levelOf, STRIDE, TERMINALS, type Bias, type Solution, type Terminal } from '@waferline/rf-core';
import { Deck, type Printed } from './deck';

/** Henries. It turns the collector's noise by a quarter period, which brings out the correlation's imaginary part. */
const QUADRATURE = 1e-11;
const NOISE_PROBES = ['hb pb 0 vb 1', 'hc pc 0 vc 1', 'fq 0 pq vc 1', `lq pq 0 ${QUADRATURE}`];
const NOISE_OUTPUTS = ['v(pb)', 'v(pc)', 'v(pb,pc)', 'v(pb,pq)'];

export interface BiasDeck {
  text: string;
  read(printed: Printed[]): (Solution | undefined)[];
}

/** For biases at one temperature that drive the same terminals by current. Those with frequencies drive none so. */
export function biasDeck(device: readonly string[], biases: readonly Bias[]): BiasDeck {
  const byVoltage = (terminal: Terminal): boolean => 'volts' in biases[0].drives[terminal];
  const sourceOf = (terminal: Terminal): string => (byVoltage(terminal) ? 'v' : 'i') + terminal;
  const sources = TERMINALS.map((t) => `${sourceOf(t)} ${byVoltage(t) ? `${t} 0` : `0 ${t}`} dc 0 ac 0`);
  const probes = biases.some(({ withNoise }) => withNoise) ? NOISE_PROBES : [];
  const deck = new Deck(
    [...device, ...sources, ...probes],
    TERMINALS.every(byVoltage) ? 'adaptive' : 'bounded',
  );
  const set = new Map<string, number>();
  const alter = (what: string, value: number): void => {
    if ((set.get(what) ?? 0) !== value) deck.command(`alter ${what}=${value}`);
    set.set(what, value);
  };

  const plans = biases.map(({ drives, frequencies, withNoise }) => {
    for (const terminal of TERMINALS) alter(`${sourceOf(terminal)} dc`, levelOf(drives[terminal]));
    const dc = deck.print(
      ['op'],
      TERMINALS.map((t) => (byVoltage(t) ? `i(v${t})` : `v(${t})`)),
    );
    const sweeps = linearSweeps(frequencies);
    const columns = (sweeps.length > 0 ? [1, 0] : []).map((atBase) => {
      alter('vb acmag', atBase);
      alter('vc acmag', 1 - atBase);
      return sweeps.map((sweep) => deck.print([`ac ${sweep}`], ['i(vb)', 'i(vc)']));
    });
    const noise = (withNoise ? NOISE_OUTPUTS : []).map((output) =>
      sweeps.map((sweep) =>
        deck.print([`noise ${output} vc ${sweep}`, 'setplot noise1'], ['onoise_spectrum']),
      ),
    );
    return { dc, columns, noise };
  });

  const read = (printed: Printed[]): (Solution | undefined)[] =>
    plans.map(({ dc, columns, noise }, i) => {
      const { drives, frequencies } = biases[i];
      const joined = (indices: number[], vector: number): number[] =>
        indices.flatMap((at) => printed[at]?.[vector] ?? []);
      const responses = TERMINALS.map((_, k) => joined([dc], k));
      // Row by row. A source's current flows into it, which is out of the device.
      const elements = [0, 1].flatMap((row) => columns.map((column) => joined(column, row)));
      const spectra = noise.map((indices) => joined(indices, 0));
      const has = (lists: number[][], length: number): boolean =>
        lists.every((list) => list.length === length && list.every(Number.isFinite));
      if (!has(responses, 1) || !has(elements, 2 * frequencies.length) || !has(spectra, frequencies.length))
        return undefined;
      const each = (value: (terminal: Terminal, response: number) => number): Record<Terminal, number> =>
        Object.fromEntries(TERMINALS.map((t, k) => [t, value(t, responses[k][0])])) as Record<
          Terminal,
          number
        >;
      return {
        volts: each((t, response) => (byVoltage(t) ? levelOf(drives[t]) : response)),
        amperes: each((t, response) => (byVoltage(t) ? 0 - response : levelOf(drives[t]))),
        y: Float64Array.from(
          { length: frequencies.length * STRIDE },
          (_, at) => 0 - elements[(at % STRIDE) >> 1][2 * Math.floor(at / STRIDE) + (at % 2)],
        ),
        noise: noise.length > 0 ? correlations(spectra, frequencies) : undefined,
      };
    });
  return { text: deck.text(), read };
}

/** From the amplitude densities of i1, i2, i1 − i2 and i1 − jωL·i2. */
function correlations(spectra: number[][], frequencies: readonly number[]): Float64Array {
  return Float64Array.from(
    frequencies.flatMap((frequency, i) => {
      const [c11, c22, inPhase, turned] = spectra.map((spectrum) => spectrum[i] ** 2);
      const reactance = 2 * Math.PI * frequency * QUADRATURE;
      const [re, im] = [(c11 + c22 - inPhase) / 2, (c11 + reactance ** 2 * c22 - turned) / (2 * reactance)];
      return [c11, 0, re, im, re, -im, c22, 0];
    }),
  );
}

/** ngspice takes no list of frequencies, and finds the operating point anew for each sweep. A sweep of two points loses one. */
function linearSweeps(frequencies: readonly number[]): string[] {
  const sweeps: string[] = [];
  for (let start = 0; start < frequencies.length;) {
    const step = frequencies[start + 1] - frequencies[start];
    const isOnGrid = (i: number): boolean =>
      Math.abs(frequencies[start] + (i - start) * step - frequencies[i]) <
      1e-9 * Math.min(frequencies[i], 1e3 * step);
    let end = start + 1;
    while (isOnGrid(end)) end++;
    if (end - start < 3) end = start + 1;
    sweeps.push(`lin ${end - start} ${frequencies[start]} ${frequencies[end - 1]}`);
    start = end;
  }
  return sweeps;
}
