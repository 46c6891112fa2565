export { sweepsCsv, sweepTouchstone } from './files';
export { deembeddedSweeps, rawSweeps } from './measured';
export { modelSweeps, SweepSimulator, type ModelAnswer, type ModelQuestion } from './model';
export { STAGES, sweepsAs, type Stage, type Sweep, type Sweeps } from './sweep';
