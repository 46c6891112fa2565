import { invert, subtract, type Matrices } from '../network/two-port';
import { removeSeries } from './series';

/** Removes series leads, then the parallel capacitance behind them. Admittances in and out. */
export function deembedShortOpen(y: Matrices, open: Matrices, short: Matrices): Matrices {
  return prepareShortOpen(open, short)(y);
}

/** The same for all the devices that share these dummies. */
export function prepareShortOpen(open: Matrices, short: Matrices): (y: Matrices) => Matrices {
  const leads = invert(short);
  const capacitance = removeSeries(open, leads);
  return (y) => subtract(removeSeries(y, leads), capacitance);
}
