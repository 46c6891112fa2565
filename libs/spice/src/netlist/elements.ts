import { fieldsOf } from '../library/fields';
import { faultAt, quoted, type Statement } from '../library/statements';
import { readParameters } from './cards';
import type { Instance } from './instance';
import type { Element } from './netlist';
import type { Probe } from './scope';

/** How one use of a subcircuit names things in the flat netlist. */
export interface Naming {
  node(name: string): string;
  id(name: string): string;
}

interface Shape {
  /** The fewest and the most. */
  nodes: [number, number];
  /** Of the model that it may have. */
  types?: string[];
  needsModel?: boolean;
  /** The names by which its value may be assigned. Without any, a number after the model is the area. */
  valueNames?: string[];
  /** How many other elements it names. */
  refers?: number;
}

const SHAPES = new Map<string, Shape>(
  Object.entries({
    r: { nodes: [2, 2], types: ['r', 'res'], valueNames: ['r', 'resistance'] },
    c: { nodes: [2, 2], types: ['c'], valueNames: ['c', 'cap', 'capacitance'] },
    l: { nodes: [2, 2], types: ['l'], valueNames: ['l', 'inductance'] },
    k: { nodes: [0, 0], refers: 2, valueNames: ['k'] },
    d: { nodes: [2, 3], types: ['d'], needsModel: true },
    q: { nodes: [3, 5], types: ['npn', 'pnp'], needsModel: true },
    j: { nodes: [3, 3], types: ['njf', 'pjf'], needsModel: true },
    m: { nodes: [4, 7], types: ['nmos', 'pmos'], needsModel: true },
    t: { nodes: [4, 4], valueNames: [] },
    v: { nodes: [2, 2], valueNames: ['dc'] },
    i: { nodes: [2, 2], valueNames: ['dc'] },
    e: { nodes: [4, 4], valueNames: ['gain'] },
    g: { nodes: [4, 4], valueNames: ['gain'] },
    f: { nodes: [2, 2], refers: 1, valueNames: ['gain'] },
    h: { nodes: [2, 2], refers: 1, valueNames: ['gain'] },
    b: { nodes: [2, 2], valueNames: ['v', 'i', 'value', 'vol', 'cur'] },
  } satisfies Record<string, Shape>),
);

export function readElement(statement: Statement, instance: Instance, naming: Naming, path: string): Element {
  const { words, assignments } = fieldsOf(statement);
  const [name = '', ...rest] = words.filter((word, i) => i < 3 || !['off', 'dc'].includes(word));
  const refuse = (reason: string): never => {
    throw faultAt(statement, `${quoted(name)} ${reason}`);
  };
  const isFormula = /^[eg]/.test(name) && assignments.some((one) => /^(value|vol|cur)$/.test(one.name));
  const letter = isFormula ? 'b' : name[0];
  const shape = SHAPES.get(letter) ?? refuse('is a kind of element that is not supported');
  const [fewest, most] = shape.nodes;

  const modelAt = rest.findLastIndex(
    (word, i) => i >= fewest && i <= most + 1 && shape.types?.includes(instance.card(word)?.type ?? ''),
  );
  if (shape.needsModel && (modelAt < 0 || modelAt > most))
    refuse(
      `needs ${fewest} nodes and then a model of type ${shape.types?.join(' or ')}; ${quoted(rest.at(-1) ?? '')} is none`,
    );
  const nodeCount = shape.needsModel ? modelAt : fewest;
  const valueAt = nodeCount + (shape.refers ?? 0);
  if (rest.length < valueAt) refuse('lacks a node');
  const [unnamed, surplus] = rest.filter((_, i) => i >= valueAt && i !== modelAt);
  if (surplus !== undefined)
    refuse(`has ${quoted(`${unnamed} ${surplus}`)}, which is not supported; put an expression in braces`);

  const { file, line } = statement;
  const [valueName = 'area'] = shape.valueNames ?? [];
  const all = [
    ...(unnamed === undefined ? [] : [{ name: valueName, text: unnamed, file, line }]),
    ...assignments,
  ];
  const [value, second] = all.filter((one) => shape.valueNames?.includes(one.name));
  if (second) refuse('has two values');
  if (!value && modelAt < 0 && !'vit'.includes(letter)) refuse('has no value');
  const others = all
    .filter((one) => one !== value)
    .flatMap((one) =>
      one.name === 'tc'
        ? one.text.split(/[\s,]+/).map((text, i) => ({ ...one, name: `tc${i + 1}`, text }))
        : one,
    );

  const probe: Probe = (kind, names) =>
    `${kind}(${names.map(kind === 'v' ? naming.node : naming.id).join(',')})`;
  const setsVoltage = isFormula ? name[0] === 'e' : value?.name === 'v';
  return {
    name: path + name,
    id: letter + naming.id(name).slice(1),
    nodes: rest.slice(0, nodeCount).map(naming.node),
    refers: shape.refers ? rest.slice(nodeCount, valueAt).map(naming.id) : undefined,
    value: value && instance.scope.value(value, name, 'rclb'.includes(letter) ? probe : undefined),
    sets: letter === 'b' ? (setsVoltage ? 'v' : 'i') : undefined,
    card: modelAt < 0 ? undefined : instance.card(rest[modelAt]),
    parameters: readParameters(others, instance.scope, name),
    file,
    line,
  };
}
