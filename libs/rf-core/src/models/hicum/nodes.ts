import type { Placement } from '../compact-model';
import type { Branches } from '../solver/branches';
import type { Node, Terminal } from '../solver/circuit';
import type { HicumCard } from './parameters';

/** `bp` lies between the external and internal base resistance; `bi`, `ci`, `ei` and `si` are innermost. */
export type Nodes = Record<Terminal | 'bp' | 'bi' | 'ci' | 'ei' | 'si', Node>;

/** Ω, or K/W. The definition takes anything less for none. */
export const LEAST_RESISTANCE = 1e-3;

export function nodesOf(branches: Branches, p: HicumCard, { b, c, e, s }: Placement): Nodes {
  const behind = (outer: Node, ohms: number): Node => branches.behind(outer, ohms >= LEAST_RESISTANCE);
  const bp = behind(b, p.rbx);
  return {
    b,
    c,
    e,
    s,
    bp,
    bi: behind(bp, p.rbi0),
    ci: behind(c, p.rcx),
    ei: behind(e, p.re),
    si: behind(s, p.rsu),
  };
}
