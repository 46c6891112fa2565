export {
  defaultProcess,
  generate,
  generatedCircuit,
  SCALABLE_MODELS,
  SCALING,
  substrateNode,
  type Generated,
  type ScalableModel,
} from './generate';
export { LAYOUT, type Size } from './layout';
export { MONITOR_NAMES, MONITORS, shiftName, type Monitor, type Shifts } from './monitors';
export {
  EVIDENCE,
  PARAMETER_STEPS,
  type Evidence,
  type ParameterStep,
  type ProcessParameter,
  type ProcessValues,
} from './parameter';
export { refine, type Free, type Objective, type Refinement } from './refine';
