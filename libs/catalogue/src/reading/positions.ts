/** Dies, in the order of x and then y. */
export interface Positions {
  x: Int32Array;
  y: Int32Array;
}

export const NO_DIES: Positions = { x: new Int32Array(), y: new Int32Array() };

/** For each of `dies`, its index among `others`, or −1. */
export function indicesIn(dies: Positions, others: Positions): Int32Array {
  const indices = new Int32Array(dies.x.length).fill(-1);
  for (let i = 0, j = 0; i < indices.length && j < others.x.length;) {
    const lead = dies.x[i] - others.x[j] || dies.y[i] - others.y[j];
    if (lead === 0) indices[i] = j;
    if (lead <= 0) i++;
    if (lead >= 0) j++;
  }
  return indices;
}

/** −1 if there is no such die. */
export function indexOfDie(dies: Positions, x: number, y: number): number {
  let low = 0;
  let high = dies.x.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    const lead = dies.x[middle] - x || dies.y[middle] - y;
    if (lead === 0) return middle;
    if (lead < 0) low = middle + 1;
    else high = middle;
  }
  return -1;
}
