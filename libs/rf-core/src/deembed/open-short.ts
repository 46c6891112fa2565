import { invert, subtract, type Matrices } from '../network/two-port';
import { removeSeries } from './series';

/** Removes parallel pads, then the series leads behind them (Hamani §1.7.2.2). Admittances in and out. */
export function deembedOpenShort(y: Matrices, open: Matrices, short: Matrices): Matrices {
  return prepareOpenShort(open, short)(y);
}

/** The same for all the devices that share these dummies. */
export function prepareOpenShort(open: Matrices, short: Matrices): (y: Matrices) => Matrices {
  const leads = invert(subtract(short, open));
  const lessPads = new Float64Array(open.length);
  return (y) => removeSeries(subtract(y, open, lessPads), leads);
}
