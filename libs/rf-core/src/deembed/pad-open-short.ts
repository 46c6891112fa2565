import { subtract, type Matrices } from '../network/two-port';
import { prepareShortOpen } from './short-open';

/**
 * Removes parallel pads, the series leads behind them, then the parallel capacitance at the device
 * (Hamani 1.19, there called short-open1-open2). Admittances in and out.
 */
export function deembedPadOpenShort(y: Matrices, pad: Matrices, open: Matrices, short: Matrices): Matrices {
  return preparePadOpenShort(pad, open, short)(y);
}

/** The same for all the devices that share these dummies. */
export function preparePadOpenShort(
  pad: Matrices,
  open: Matrices,
  short: Matrices,
): (y: Matrices) => Matrices {
  const shortOpen = prepareShortOpen(subtract(open, pad), subtract(short, pad));
  return (y) => shortOpen(subtract(y, pad));
}
