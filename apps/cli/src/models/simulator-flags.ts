import type { SimulatorChoice, SimulatorOptions } from '@waferline/spice';
import { diskCache } from './simulation-cache';

export interface SimulatorFlags {
  section?: string;
  root?: string;
  simulator: SimulatorChoice;
  ngspice?: string;
  timeLimit: number;
  cache: boolean;
  ignore?: string[];
}

export const simulatorOptions = ({
  simulator,
  ngspice,
  timeLimit,
  ignore,
  cache,
}: SimulatorFlags): SimulatorOptions => ({
  choice: simulator,
  ngspice: ngspice || (simulator === 'ngspice-native' ? 'ngspice' : undefined),
  timeLimit,
  ignore,
  cache: cache ? diskCache() : undefined,
});
