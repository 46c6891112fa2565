import {
  Branches,
  Circuit,
  DIODE,
  GROUND,
  GUMMEL_POON,
  HICUM,
  MEXTRAM,
  ParameterError,
  real,
  resolveParameters,
  TERMINAL_NODES,
  ZERO_CELSIUS,
  type CompactModel,
  type Node,
} from '@waferline/rf-core';
import { faultAt } from '../library/statements';
import { familyOf, letterOf, type Card, type Element, type Family, type Netlist } from '../netlist/netlist';

const MODELS: Partial<Record<Family, CompactModel>> = { 'Gummel-Poon': GUMMEL_POON, HICUM, Mextram: MEXTRAM };
/** The solver is dense, so its time grows as the cube of this. */
const MOST_UNKNOWNS = 150;
/** Ω. ngspice takes a resistance of zero for this. */
const LEAST_RESISTANCE = 1e-3;

interface Site {
  element: Element;
  branches: Branches;
  nodes: Node[];
  /** The element's temperature, and that at which its values are given. */
  tempC: number;
  nominalC: number;
}

/** The circuit of a netlist, or an InputError that names the first thing in it that the built-in models lack. */
export function buildCircuit({ elements, options }: Netlist, ambientC: number): Circuit {
  const gmin = options.get('gmin');
  if (gmin && gmin.value !== 1e-12) throw faultAt(gmin, 'the built-in models keep gmin at 1e-12');
  const circuit = new Circuit();
  const known = new Map<string, Node>([['0', GROUND], ...Object.entries(TERMINAL_NODES)]);
  for (const element of elements) {
    const nodes = element.nodes.map(
      (name) => known.get(name) ?? (known.set(name, circuit.node()).get(name) as Node),
    );
    const given = (name: string): number | undefined => element.parameters.get(name)?.value;
    const site: Site = {
      element,
      nodes,
      branches: new Branches(circuit, element.card?.type === 'pnp' ? -1 : 1, given('m')),
      tempC: given('temp') ?? ambientC + (given('dtemp') ?? 0),
      nominalC: options.get('tnom')?.value ?? 27,
    };
    if ('qd'.includes(letterOf(element))) addDevice(site, element.card as Card, options.has('tnom'));
    else addLinear(site);
    if (circuit.unknowns.length > MOST_UNKNOWNS)
      throw faultAt(element, `the built-in solver takes ${MOST_UNKNOWNS} nodes, and the device has more`);
  }
  return circuit;
}

function allowOnly({ name, parameters }: Element, ...allowed: string[]): void {
  for (const [key, parameter] of parameters)
    if (!['m', 'temp', 'dtemp', ...allowed].includes(key))
      throw faultAt(parameter, `${name} sets ${key}, which the built-in models do not support`);
}

function addDevice(
  { element, branches, nodes, tempC, nominalC }: Site,
  card: Card,
  hasNominal: boolean,
): void {
  const family = familyOf(card);
  const model = (family ? MODELS[family] : card.level === 1 && DIODE) || undefined;
  if (!model)
    throw faultAt(
      card,
      `model ${card.name} is ${family ?? `a diode of level ${card.level}`}, which is not built in`,
    );
  if (card.version && !(family === 'HICUM' ? /^2(\.|$)/ : /^504/).test(card.version))
    throw faultAt(
      card,
      `model ${card.name} is for version ${card.version}, and the built-in one is ${model.title}`,
    );
  const area = element.parameters.get('area')?.value ?? 1;
  if (!(area > 0)) throw faultAt(element, `${element.name} has an area of ${area}`);
  // These two parameters are an instance's in some simulators and a card's in others.
  const ownParameters = ['dt', 'mult'].filter((name) => name in model.parameters);
  allowOnly(element, ...ownParameters, ...(model.takesArea || area === 1 ? ['area'] : []));
  if (nodes.length > (family ? (model.hasThermalPin ? 5 : 4) : 2))
    throw faultAt(element, `${element.name} has a thermal node, which ${model.title} lacks`);

  const stated = new Map([
    ...card.parameters,
    ...[...element.parameters].filter(([name]) => ownParameters.includes(name)),
  ]);
  const values = Object.fromEntries([...stated].map(([name, { value }]) => [name, value]));
  let parameters: Record<string, number>;
  try {
    const nominal = hasNominal && { ['tnom' in model.parameters ? 'tnom' : 'tref']: nominalC };
    parameters = resolveParameters(
      model,
      'tnom' in values || 'tref' in values ? values : { ...nominal, ...values },
    );
  } catch (error) {
    if (!(error instanceof ParameterError)) throw error;
    throw faultAt(stated.get(error.parameter) ?? card, `model ${card.name}: ${error.message}`);
  }
  const [c, b, e, s = GROUND, thermal] = family ? nodes : [GROUND, ...nodes];
  const polarity = card.type === 'pnp' ? -1 : 1;
  model.describe(branches, parameters, { c, b, e, s, thermal, kelvin: tempC + ZERO_CELSIUS, polarity, area });
}

function addLinear({ element, branches, nodes: [plus, minus], tempC, nominalC }: Site): void {
  const { name, parameters, value: stated = 0 } = element;
  const letter = letterOf(element);
  if (!'rclv'.includes(letter) || element.card || typeof stated === 'string')
    throw faultAt(
      element,
      `${name} is not built in; only transistors, diodes, DC sources and plain R, L and C are`,
    );
  allowOnly(element, 'tc1', 'tc2', ...(letter === 'r' ? ['noisy', 'noise'] : []));
  const given = (key: string): number | undefined => parameters.get(key)?.value;
  const rise = tempC - nominalC;
  const value = stated * (1 + (given('tc1') ?? 0) * rise + (given('tc2') ?? 0) * rise ** 2);
  if (letter === 'c') return branches.capacitor(plus, minus, value);
  if (letter === 'r') {
    const isNoisy = (given('noisy') ?? given('noise')) !== 0;
    return void branches.resistor(plus, minus, value || LEAST_RESISTANCE, isNoisy ? tempC + ZERO_CELSIUS : 0);
  }
  const current = branches.state({ longestStep: Infinity, scale: 1 });
  const [volts, henries] = letter === 'v' ? [value, 0] : [0, value];
  branches.current(plus, minus, current.value);
  branches.balance(
    current,
    real`${volts} - ${branches.voltage(plus, minus)}`,
    real`${henries} * ${current.value}`,
  );
}
