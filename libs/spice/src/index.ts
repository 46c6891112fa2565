export type { LibraryFiles } from './library/includes';
export {
  deviceNames,
  readLibrary,
  surveyLibrary,
  type Library,
  type LibraryContents,
} from './library/library';
export { flatten, type DeviceUse } from './netlist/flatten';
export { cardsOf, familyOf, statedValues, type Netlist } from './netlist/netlist';
export { spiceNumber } from './netlist/numbers';
export { HARMONICS, type Tone } from './ngspice/distortion-deck';
export type { SimulationCache } from './ngspice/ngspice';
export { settleServos } from './servo';
export {
  BUNDLED_VERSIONS,
  Simulator,
  SIMULATOR_CHOICES,
  type SimulatedDevice,
  type SimulatorChoice,
  type SimulatorIdentity,
  type SimulatorOptions,
} from './simulator';
