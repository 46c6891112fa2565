import type { SetupAddress } from '../dies/measured-setups';

/** More cannot be told apart, and each holds all its biases in the browser. */
export const MOST_TRACES = 24;

/** A trace in an address. Its separators are characters that a query string leaves alone. */
export const traceKey = ({ lot, wafer, x, y, device, setup }: SetupAddress): string =>
  [lot, wafer, x, y, device, setup].map((part) => encodeURIComponent(part).replaceAll('*', '%2A')).join('*');

export const writeTraces = (traces: SetupAddress[]): string => traces.map(traceKey).join(' ');

function readTrace(key: string): SetupAddress[] {
  if (!/^[^*]*\*[^*]*(\*-?\d{1,9}){2}\*[^*]*\*[^*]*$/.test(key)) return [];
  try {
    const [lot, wafer, x, y, device, setup] = key.split('*').map(decodeURIComponent);
    return [{ lot, wafer, x: Number(x), y: Number(y), device, setup }];
  } catch {
    // The link was cut within an escape.
    return [];
  }
}

export const readTraces = (text: string): SetupAddress[] => [...new Set(text.split(' '))].flatMap(readTrace);

/** At most `MOST_TRACES`, evenly over the list. */
export const capped = <T>(all: T[]): T[] =>
  all.length <= MOST_TRACES
    ? all
    : Array.from(
        { length: MOST_TRACES },
        (_, i) => all[Math.round((i * (all.length - 1)) / (MOST_TRACES - 1))],
      );

const PARTS: ((trace: SetupAddress) => string)[] = [
  ({ device }) => device,
  ({ setup }) => setup,
  ({ x, y }) => `die (${x}, ${y})`,
  ({ wafer }) => `wafer ${wafer}`,
  ({ lot }) => `lot ${lot}`,
];

/** Each trace is named by what sets it apart; `shared` is the rest. */
export function nameTraces(traces: SetupAddress[]): { names: string[]; shared: string } {
  const differing = PARTS.filter((part) => new Set(traces.map(part)).size > 1);
  const own = differing.length > 0 ? differing : PARTS.slice(0, 1);
  const text = (trace: SetupAddress, parts: typeof PARTS): string =>
    parts.map((part) => part(trace)).join(', ');
  return {
    names: traces.map((trace) => text(trace, own)),
    shared:
      traces.length > 0
        ? text(
            traces[0],
            PARTS.filter((part) => !own.includes(part)),
          )
        : '',
  };
}
