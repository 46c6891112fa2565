import { invert, subtract, type Matrices } from '../network/two-port';
import { removeSeries } from './series';

/** Removes series leads, then the parallel capacitance behind them. Gives that as a function of a device's Y. */
export function prepareShortOpen(open: Matrices, short: Matrices): (y: Matrices) => Matrices {
  const leads = invert(short);
  const capacitance = removeSeries(open, leads);
  return (y) => subtract(removeSeries(y, leads), capacitance);
}
