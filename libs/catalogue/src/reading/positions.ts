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

/** Sets the entries of those of `dies` that are among `some`. */
export function mark(mask: Uint8Array, dies: Positions, some: Positions): Uint8Array {
  for (let i = 0, j = 0; i < mask.length && j < some.x.length;) {
    const lead = dies.x[i] - some.x[j] || dies.y[i] - some.y[j];
    if (lead === 0) mask[i] = 1;
    if (lead <= 0) i++;
    if (lead >= 0) j++;
  }
  return mask;
}

export function isAmong(dies: Positions, others: Positions): boolean {
  let found = 0;
  for (let j = 0; j < others.x.length && found < dies.x.length; j++)
    if (dies.x[found] === others.x[j] && dies.y[found] === others.y[j]) found++;
  return found === dies.x.length;
}
