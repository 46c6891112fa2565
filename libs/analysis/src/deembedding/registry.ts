import {
  deembedOpen,
  prepareOpenShort,
  prepareOpenShortLoad,
  preparePadOpenShort,
  prepareShortOpen,
  prepareThreeStep,
  type Matrices,
} from '@waferline/rf-core';
import type { DummyRole } from '../campaign/device';
import type { DeviceProperties } from '../campaign/device-properties';
import type { Flag } from '../findings';
import type { DummySweeps } from './dummy-sweep';
import { correctionAt } from './load-correction';

export interface Deembedding {
  /** The value of `deembed` in devices.csv. */
  id: string;
  /** Raised whenever the same input would give another result. */
  version: number;
  dummies: readonly DummyRole[];
  /** Used where the device names them. */
  optionalDummies?: readonly DummyRole[];
  /** What the method needs of its dummies' whole sweeps, at the device's frequencies. */
  correction?(
    frequency: Float64Array,
    dummies: DummySweeps,
    load: DeviceProperties | undefined,
  ): { values: Matrices; flags: Flag[] };
  /** From the admittances of `dummies` in order, then the correction, the way to de-embed those of a device at the same frequencies. */
  prepare(...dummies: Matrices[]): (y: Matrices) => Matrices;
}

const ALL: Deembedding[] = [
  { id: 'open', version: 2, dummies: ['open'], prepare: (open) => (y) => deembedOpen(y, open) },
  { id: 'open-short', version: 2, dummies: ['open', 'short'], prepare: prepareOpenShort },
  { id: 'short-open', version: 1, dummies: ['open', 'short'], prepare: prepareShortOpen },
  { id: 'pad-open-short', version: 1, dummies: ['pad', 'open', 'short'], prepare: preparePadOpenShort },
  {
    id: 'open-short-load',
    version: 1,
    dummies: ['open', 'short', 'load'],
    optionalDummies: ['load_model'],
    correction: correctionAt,
    prepare: (open, short, _load, correction) => prepareOpenShortLoad(open, short, correction),
  },
  { id: 'three-step', version: 1, dummies: ['open', 'short1', 'short2', 'thru'], prepare: prepareThreeStep },
];

export const DEEMBEDDINGS: ReadonlyMap<string, Deembedding> = new Map(
  ALL.map((method) => [method.id, method]),
);
