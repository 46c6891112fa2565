import { resolveParameters, type CompactModel } from '../models/compact-model';
import { ZERO_CELSIUS } from '../models/constants';
import { GUMMEL_POON } from '../models/gummel-poon';
import { HICUM } from '../models/hicum';
import { MEXTRAM } from '../models/mextram';
import { Branches } from '../models/solver/branches';
import { Circuit, TERMINAL_NODES, type Node } from '../models/solver/circuit';
import { namedFormula } from '../models/symbolic/real';
import { GUMMEL_POON_RULES } from './gummel-poon-rules';
import { HICUM_RULES } from './hicum-rules';
import { LAYOUT, type Size } from './layout';
import { MEXTRAM_RULES } from './mextram-rules';
import { MONITOR_NAMES, SHARED_SHIFTS, shiftName, type Shifts } from './monitors';
import {
  PARAMETER_STEPS,
  type Equations,
  type ProcessParameter,
  type ProcessValues,
  type ScalingRules,
} from './parameter';
import { SHARED_PARAMETERS } from './shared-parameters';

export const SCALABLE_MODELS = ['hicum', 'sgp', 'mextram'] as const;
export type ScalableModel = (typeof SCALABLE_MODELS)[number];

function complete(rules: ScalingRules, model: CompactModel): ScalingRules & { model: CompactModel } {
  const rank = ([, { step }]: [string, ProcessParameter]): number => PARAMETER_STEPS.indexOf(step);
  const parameters = Object.entries({ ...SHARED_PARAMETERS, ...rules.parameters }).sort(
    (a, b) => rank(a) - rank(b),
  );
  return {
    ...rules,
    model,
    parameters: Object.fromEntries(parameters),
    shifts: { ...SHARED_SHIFTS, ...rules.shifts },
  };
}

/** With the shared parameters and shifts among each model's own. */
export const SCALING: Record<ScalableModel, ReturnType<typeof complete>> = {
  hicum: complete(HICUM_RULES, HICUM),
  sgp: complete(GUMMEL_POON_RULES, GUMMEL_POON),
  mextram: complete(MEXTRAM_RULES, MEXTRAM),
};

export const defaultProcess = (model: ScalableModel): ProcessValues =>
  Object.fromEntries(
    Object.entries(SCALING[model].parameters).map(([name, { fallback }]) => [name, fallback]),
  );

/** One size of a process. The exported libraries hold the very expressions that give it. */
export interface Generated {
  /** The process's parameters and all of `LAYOUT`. */
  layout: Record<string, number>;
  card: Record<string, number>;
  /** In the order of the rules' `passives`. */
  passives: number[];
}

export function generate(
  model: ScalableModel,
  process: ProcessValues,
  size: Size,
  shifts?: Shifts,
): Generated {
  const rules = SCALING[model];
  const layout = new Map([...Object.entries(process), ...Object.entries(size)]);
  const valueOf = (text: string): number => namedFormula(text)(layout);
  const each = (equations: Equations): [string, number][] =>
    Object.entries(equations).map(([name, text]) => [name, valueOf(text)]);
  for (const monitor of MONITOR_NAMES) layout.set(shiftName(monitor), shifts?.[monitor] ?? 0);
  if (shifts) for (const [name, factor] of each(rules.shifts)) layout.set(name, process[name] * factor);
  for (const name in LAYOUT) layout.set(name, valueOf(LAYOUT[name]));
  return {
    layout: Object.fromEntries(layout),
    card: Object.fromEntries(each(rules.card)),
    passives: rules.passives.map(({ value }) => valueOf(value)),
  };
}

/** The transistor's fourth node in the subcircuit. */
export const substrateNode = (model: ScalableModel): string =>
  SCALING[model].passives.some(({ from }) => from === 'si') ? 'si' : 's';

/** The subcircuit that the library holds for it. Throws a ParameterError if the card leaves its model's ranges. */
export function generatedCircuit(
  model: ScalableModel,
  { card, passives }: Generated,
  polarity: 1 | -1,
  tempC: number,
): Circuit {
  const rules = SCALING[model];
  const circuit = new Circuit();
  const nodes: Record<string, Node> = { ...TERMINAL_NODES };
  for (const { from, to } of rules.passives) for (const name of [from, to]) nodes[name] ??= circuit.node();
  const kelvin = tempC + ZERO_CELSIUS;
  const placement = { ...TERMINAL_NODES, s: nodes[substrateNode(model)], kelvin, polarity, area: 1 };
  rules.model.describe(new Branches(circuit, polarity), resolveParameters(rules.model, card), placement);
  const branches = new Branches(circuit);
  rules.passives.forEach(({ name, from, to }, i) =>
    name[0] === 'r'
      ? branches.resistor(nodes[from], nodes[to], passives[i], kelvin)
      : branches.capacitor(nodes[from], nodes[to], passives[i]),
  );
  return circuit;
}
