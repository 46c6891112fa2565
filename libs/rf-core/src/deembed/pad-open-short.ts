import { subtract, type Matrices } from '../network/two-port';
import { prepareShortOpen } from './short-open';

/**
 * Removes parallel pads, the series leads behind them, then the parallel capacitance at the device
 * (Hamani 1.19, there called short-open1-open2). Gives that as a function of a device's Y.
 */
export function preparePadOpenShort(
  pad: Matrices,
  open: Matrices,
  short: Matrices,
): (y: Matrices) => Matrices {
  const shortOpen = prepareShortOpen(subtract(open, pad), subtract(short, pad));
  return (y) => shortOpen(subtract(y, pad));
}
