import type { Subcircuit } from '../library/blocks';
import { fieldsOf } from '../library/fields';
import { deviceNames, type Library } from '../library/library';
import { faultAt, quoted, type Place, type Statement } from '../library/statements';
import { readParameters } from './cards';
import { readElement, type Naming } from './elements';
import { Instance } from './instance';
import { cardsOf, isBipolar, letterOf, type Netlist } from './netlist';
import { matchPorts } from './ports';
import type { Evaluation, Shift } from './scope';

/** A subcircuit or bipolar model of a library, and how it is used. */
export interface DeviceUse {
  model: string;
  /** Instance parameters, as on a netlist's line: `Nx=2 le=2.5u`. */
  params?: string;
  /** Parameters of its cards that are to be left out, for a library that was written for another simulator. */
  ignore?: readonly string[];
  shift?: Shift;
  /** Where the use is stated, for errors. */
  origin: Place;
}

const MOST_ELEMENTS = 2000;
const DEEPEST = 20;
const MOST_OPERATIONS = 2_000_000;
const DEVICE_OPTIONS = ['tnom', 'scale', 'gmin'];

export function flatten(library: Library, use: DeviceUse, tempC: number): Netlist {
  return new Flattener(library, tempC, use.shift).device(use);
}

class Flattener {
  private readonly netlist: Netlist = { elements: [], options: new Map(), notes: [], draws: 0 };
  private readonly evaluation: Evaluation;
  private readonly top: Instance;
  private readonly globals = new Map<string, string>();
  private count = 0;
  private instances = 0;

  constructor(
    private readonly library: Library,
    tempC: number,
    shift?: Shift,
  ) {
    this.evaluation = {
      tempC,
      budget: MOST_OPERATIONS,
      depth: 0,
      metRandom: false,
      isLocal: false,
      draws: 0,
      shift,
    };
    this.top = new Instance(library, this.evaluation);
    for (const statement of this.top.statements)
      if (statement.keyword.startsWith('.')) this.setting(statement, this.top);
  }

  device({ model, params = '', ignore = [], origin }: DeviceUse): Netlist {
    const { top, netlist } = this;
    const name = model.toLowerCase();
    const subcircuit = top.subcircuit(name);
    const card = subcircuit ? undefined : top.card(name);
    if (!subcircuit && !(card && isBipolar(card))) {
      const { entry, section } = this.library;
      const others = deviceNames(this.library).slice(0, 30).join(', ') || 'none';
      throw faultAt(
        origin,
        `${entry}${section ? `, section ${section},` : ''} has no transistor ${quoted(model)}; it has ${others}`,
      );
    }
    const text = `${subcircuit ? 'x' : 'q'}device ${params.replace(/\s/g, ' ')}`;
    const statement = { ...origin, line: origin.line as number, keyword: '', text, continuations: [] };
    const { words, assignments } = fieldsOf(statement);
    if (words.length > 1)
      throw faultAt(
        origin,
        `the parameters of ${model} hold ${quoted(words[1])}, which is not of the form name=value`,
      );
    const parameters = readParameters(assignments, top.scope, model);
    if (subcircuit) this.expand(subcircuit, this.terminalsOf(subcircuit), parameters, top, '', origin, 1);
    else netlist.elements.push({ name, id: 'q0', nodes: ['c', 'b', 'e', 's'], card, parameters, ...origin });
    if (subcircuit) matchPorts(netlist, subcircuit.ports);
    const ignored = ignore.filter(
      (key) => cardsOf(netlist).filter((one) => one.parameters.delete(key.toLowerCase())).length > 0,
    );
    if (ignored.length > 0)
      netlist.notes.push(`As asked, ${model} is simulated without ${ignored.join(', ')}.`);
    if (this.evaluation.metRandom)
      netlist.notes.push('Random parameters, such as those of agauss, are held at their nominal values.');
    netlist.draws = this.evaluation.draws;
    return netlist;
  }

  /** Collector, base, emitter and substrate in that order, unless the ports' names say another. A second emitter lead or a thermal pin is left open. */
  private terminalsOf({ name, ports, start }: Subcircuit): string[] {
    if (ports.length < 3)
      throw faultAt(start, `${name} has ${ports.length} ports, and a transistor needs three or more`);
    const byName = ports
      .slice(0, 3)
      .map((port) => /^(c|b|e)$|^(c)ol|^(b)as|^(e)mi/.exec(port)?.slice(1).join(''));
    const first = byName.toSorted().join('') === 'bce' ? (byName as string[]) : ['c', 'b', 'e'];
    const others = ports
      .slice(3)
      .map((port, i) =>
        i === 0 && !/^(t|dt|th|tj|temp|tnode|therm\w*|n?[ebc]_?\d|emi\w*)$/.test(port)
          ? 's'
          : `n${++this.count}`,
      );
    const open = ports.slice(3).filter((_, i) => others[i] !== 's');
    if (open.length > 0)
      this.netlist.notes.push(`${name} is simulated with nothing connected to ${open.join(', ')}.`);
    return [...first, ...others];
  }

  private expand(
    subcircuit: Subcircuit,
    nodes: readonly string[],
    parameters: ReadonlyMap<string, { value: number }>,
    parent: Instance,
    path: string,
    place: Place,
    outerCopies: number,
  ): void {
    const { name, ports } = subcircuit;
    if (nodes.length !== ports.length)
      throw faultAt(place, `${name} has ${ports.length} ports, not ${nodes.length}`);
    if (path.split('/').length > DEEPEST)
      throw faultAt(place, `subcircuits are nested over ${DEEPEST} deep; ${name} may use itself`);
    if (++this.instances > MOST_ELEMENTS)
      throw faultAt(place, `the device has over ${MOST_ELEMENTS} subcircuits`);
    const given = new Map([...parameters].map(([key, { value }]) => [key, value]));
    const instance = new Instance(subcircuit, this.evaluation, parent, given);
    const known = instance.parameterNames;
    const unknown = [...given.keys()].find((key) => !known.has(key) && key !== 'm');
    if (unknown)
      throw faultAt(place, `${name} has no parameter ${unknown}; it has ${[...known].join(', ') || 'none'}`);
    // A subcircuit that declares `m` applies it itself.
    const copies = outerCopies * (known.has('m') ? 1 : (given.get('m') ?? 1));

    const naming = this.naming(new Map(ports.map((port, i) => [port, nodes[i]])));
    for (const statement of instance.statements) {
      if (statement.keyword.startsWith('.')) this.setting(statement, instance);
      else if (statement.keyword.startsWith('x')) {
        const { words, assignments } = fieldsOf(statement);
        const called = words.length > 1 ? words[words.length - 1] : '';
        const inner = instance.subcircuit(called);
        if (!inner) throw faultAt(statement, `the library has no subcircuit ${quoted(called)}`);
        const values = readParameters(assignments, instance.scope, words[0]);
        const label = `${path}${words[0].replaceAll('/', '_')}/`;
        this.expand(inner, words.slice(1, -1).map(naming.node), values, instance, label, statement, copies);
      } else this.add(statement, instance, naming, path, copies);
    }
  }

  private add(statement: Statement, instance: Instance, naming: Naming, path: string, copies: number): void {
    const element = readElement(statement, instance, naming, path);
    const { elements } = this.netlist;
    if (elements.some(({ id }) => id === element.id))
      throw faultAt(statement, `there is already an element ${quoted(element.name)}`);
    if (elements.push(element) > MOST_ELEMENTS)
      throw faultAt(statement, `the device has over ${MOST_ELEMENTS} elements`);
    const m = copies * (element.parameters.get('m')?.value ?? 1);
    if (!(m > 0)) throw faultAt(statement, `${element.name} has a multiplier m of ${m}`);
    const isSensing = element.refers !== undefined || /i\(/.test(String(element.value));
    if (copies !== 1 && isSensing)
      throw faultAt(statement, `${element.name} cannot be multiplied by the m of its subcircuit`);
    // Voltage sources in parallel are one.
    if (m === 1 || 've'.includes(letterOf(element)) || element.sets === 'v') element.parameters.delete('m');
    else element.parameters.set('m', { value: m, file: element.file, line: element.line });
  }

  private naming(nodes: Map<string, string>): Naming {
    const ids = new Map<string, string>();
    const named = (names: Map<string, string>, name: string, prefix: string): string => {
      if (!names.has(name)) names.set(name, `${prefix}${++this.count}`);
      return names.get(name) as string;
    };
    return {
      node: (name) =>
        nodes.get(name) ??
        (/^(0|gnd!?)$/.test(name) ? '0' : (this.globals.get(name) ?? named(nodes, name, 'n'))),
      id: (name) => named(ids, name, /^[a-z]/.exec(name)?.[0] ?? 'v'),
    };
  }

  private setting(statement: Statement, { scope }: Instance): void {
    if (statement.keyword === '.global') {
      const names = fieldsOf(statement)
        .words.slice(1)
        .filter((name) => !/^(0|gnd!?)$/.test(name));
      // The library cannot say what such a node is tied to, and for a transistor it is nearly always the substrate.
      for (const name of names) this.globals.set(name, /sub|^bulk/.test(name) ? 's' : `n${++this.count}`);
      return;
    }
    // Options without a value may stand between the others.
    const assignments = fieldsOf(statement)
      .assignments.filter(({ name }) => DEVICE_OPTIONS.includes(name))
      .map((one) => ({ ...one, text: one.text.replace(/(\s+[a-z]\w*)+$/, '') }));
    for (const [name, option] of readParameters(assignments, scope, '.option'))
      this.netlist.options.set(name, option);
  }
}
