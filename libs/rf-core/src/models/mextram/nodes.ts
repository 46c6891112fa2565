import type { Placement } from '../compact-model';
import { kneeVoltage, type Branches } from '../solver/branches';
import type { Node, Terminal } from '../solver/circuit';
import type { Real } from '../symbolic/term';
import type { MextramCard } from './parameters';

/**
 * Numbered as in Mextram's equivalent circuit. Inwards, the base runs b, b1, b2 and the collector c, c3, c4, c1, c2.
 * The epilayer lies between c1 and c2.
 */
export type Nodes = Record<Terminal | 'e1' | 'b1' | 'b2' | 'c1' | 'c2' | 'c3' | 'c4', Node>;

/** The voltages on which a current depends exponentially, named by their nodes. */
export type Voltages = Record<
  'b2e1' | 'b1e1' | 'b1b2' | 'b2c1' | 'b2c2' | 'c1c2' | 'b1c4' | 'bc3' | 'sc1' | 'sc3' | 'sc4',
  Real
>;

/** Volts across the pinched base, above which current crowding makes it conduct like a diode. */
const CROWDING_KNEE = 0.1;

export function nodesOf(branches: Branches, p: MextramCard, { b, c, e, s }: Placement): Nodes {
  const behind = (outer: Node, ohms: number): Node => branches.behind(outer, ohms > 0);
  const b1 = behind(b, p.rbc);
  const c3 = behind(c, p.rcc);
  const c4 = behind(c3, p.rcblx);
  const c1 = behind(c4, p.rcbli);
  return { b, c, e, s, b1, c3, c4, c1, b2: behind(b1, p.rbv), c2: behind(c1, p.rcv), e1: behind(e, p.re) };
}

export function voltagesOf(branches: Branches, p: MextramCard, n: Nodes, ambient: number): Voltages {
  const knee = (saturation: number, ideality = 1): number => kneeVoltage(saturation, ideality, ambient);
  const main = knee(p.is);
  const extrinsic = knee(Math.max(p.is, p.iss));
  const substrate = knee(Math.max(p.iss, p.icss));
  return {
    b2e1: branches.voltage(n.b2, n.e1, Math.min(main, knee(p.ibf, p.mlf))),
    b1e1: branches.voltage(n.b1, n.e1, main),
    b1b2: branches.voltage(n.b1, n.b2, CROWDING_KNEE),
    b2c1: branches.voltage(n.b2, n.c1, main),
    b2c2: branches.voltage(n.b2, n.c2, main),
    c1c2: branches.voltage(n.c1, n.c2),
    b1c4: branches.voltage(n.b1, n.c4, extrinsic),
    bc3: branches.voltage(n.b, n.c3, extrinsic),
    sc1: branches.voltage(n.s, n.c1, substrate),
    sc3: branches.voltage(n.s, n.c3, substrate),
    sc4: branches.voltage(n.s, n.c4, substrate),
  };
}
