import { BIPOLAR_DC } from './bipolar-dc';
import { BIPOLAR_RF } from './bipolar-rf';
import type { Export, Family, Study } from './family';
import { FIXTURE } from './fixture';
import { JUNCTION } from './junction';
import { MATCHED } from './matched';
import type { DeviceMethod, Method, Output } from './method';
import { MOS } from './mos';
import { PASSIVES } from './passives';
import { processMonitors } from './process-monitors';
import { QUANTITIES } from './quantities';
import { structureResistance, thermalResistance } from './structure-resistance';
import { SUBSTRATE } from './substrate';

/** In the order in which their results are listed. */
const FAMILIES: readonly Family[] = [
  JUNCTION,
  SUBSTRATE,
  BIPOLAR_RF,
  BIPOLAR_DC,
  MOS,
  PASSIVES,
  MATCHED,
  FIXTURE,
  { methods: [processMonitors, structureResistance, thermalResistance] },
  QUANTITIES,
];

export const SETUP_METHODS: readonly Method[] = FAMILIES.flatMap(({ methods }) => methods);
export const DEVICE_METHODS: readonly DeviceMethod[] = FAMILIES.flatMap(
  ({ deviceMethods = [] }) => deviceMethods,
);
export const METHODS: readonly (Method | DeviceMethod)[] = [...SETUP_METHODS, ...DEVICE_METHODS];
export const STUDIES: readonly Study[] = FAMILIES.flatMap(({ studies = [] }) => studies);
export const EXPORTS: readonly Export[] = FAMILIES.flatMap(({ exports = [] }) => exports);

/** Without those that options name. */
export const OUTPUTS: ReadonlyMap<string, Output> = new Map(
  METHODS.flatMap(({ outputs }) => outputs.map((output) => [output.parameter, output] as const)),
);
