/** Hoare's selection: the value that sorting would put at `rank`. It moves there, with none greater before it and none less after. */
export function selectRank(values: Float64Array, rank: number): number {
  let left = 0;
  let right = values.length - 1;
  while (left < right) {
    const pivot = values[rank];
    let i = left;
    let k = right;
    while (i <= k) {
      while (values[i] < pivot) i++;
      while (values[k] > pivot) k--;
      if (i > k) break;
      const moved = values[i];
      values[i++] = values[k];
      values[k--] = moved;
    }
    if (k < rank) left = i;
    if (rank < i) right = k;
  }
  return values[rank];
}

function leastToFront(values: Float64Array): void {
  let least = 0;
  for (let i = 1; i < values.length; i++) if (values[i] < values[least]) least = i;
  [values[0], values[least]] = [values[least], values[0]];
}

/** Interpolates linearly, as numpy's and a spreadsheet's QUARTILE.INC do. */
export function quantileOfSorted(sorted: Float64Array, share: number): number {
  const rank = share * (sorted.length - 1);
  const below = sorted[Math.floor(rank)];
  return below + (sorted[Math.ceil(rank)] - below) * (rank % 1);
}

/** The same without sorting, for rising shares. It reorders the values. */
export function quantiles(values: Float64Array, shares: readonly number[]): number[] {
  let settled = 0;
  return shares.map((share) => {
    const rank = share * (values.length - 1);
    const [below, above] = [Math.floor(rank), Math.ceil(rank)];
    if (below >= settled) selectRank(values.subarray(settled), below - settled);
    if (above > below) leastToFront(values.subarray(above));
    settled = above + 1;
    return quantileOfSorted(values, share);
  });
}

/** By bisection. It multiplies instead of branching, which no processor could predict. */
export function countBelow(sorted: Float64Array, bound: number): number {
  let count = 0;
  for (let open = sorted.length; open > 0; open >>>= 1) {
    const half = (open + 1) >>> 1;
    count += half * Number(sorted[count + half - 1] < bound);
  }
  return count;
}
