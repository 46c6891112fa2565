export * from './calibrate';
export * from './deembed';
export * from './extract/bipolar-dc';
export * from './extract/bipolar-rf';
export { piCapacitances, type PiCapacitances } from './extract/capacitances';
export * from './extract/junction';
export * from './extract/mos';
export * from './extract/passives';
export * from './extract/substrate';
export { cholesky } from './fit/linear-algebra';
export { leastSquares, type Fit, type FitParameter } from './fit/least-squares';
export { fitLine, propagate, regress } from './fit/regression';
export * from './matching';
export * from './mismatch';
export * from './models';
export * from './monte-carlo';
export { admittanceFromS, sFromAdmittance, Z0 } from './network/admittance';
export { complex, element, fromElements, type Complexes } from './network/complex';
export {
  ELEMENT_UNITS,
  fromAdmittance,
  PARAMETER_KINDS,
  type ParameterKind,
} from './network/from-admittance';
export { allocate, mapNumbers } from './network/allocate';
export { isRising, resample, sameFrequency, sameGrid, type Resampled } from './network/resample';
export { toScattering, type NetworkParameters } from './network/scattering';
export {
  invert,
  M11,
  M12,
  M21,
  M22,
  selectPoints,
  STRIDE,
  swapPorts,
  type Matrices,
  type TwoPort,
} from './network/two-port';
export * from './scaling';
export * from './stats';
export { engineeringScale, formatQuantity, logScale, unitSymbol } from './units/engineering';
export * from './variation';
export {
  AS_GIVEN,
  fitAlignment,
  fromMap,
  positionKey,
  toMap,
  type Alignment,
  type Position,
} from './wafer/alignment';
export { noiseWeights } from './noise/noise-weights';
export {
  deembedNoise,
  noiseCorrelation,
  noiseParameters,
  type NoiseParameters,
} from './noise/noise-parameters';
