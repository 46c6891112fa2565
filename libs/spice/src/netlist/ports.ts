import { letterOf, type Netlist } from './netlist';

const PINS = ['c', 'b', 'e'];

/**
 * Rewires a subcircuit whose ports lead to other pins of its transistor than their order says. It goes by the nearest
 * terminal through resistors, inductors, lines and sources, and leaves alone what any transistor agrees with.
 */
export function matchPorts({ elements, notes }: Netlist, ports: readonly string[]): void {
  const wires = elements
    .filter((one) => 'rlvt'.includes(letterOf(one)))
    .map(({ id, nodes }) => (id[0] === 't' ? [nodes[0], nodes[2]] : nodes));
  const terminalOf = (start: string): string | undefined => {
    const reached = new Set([start]);
    for (const node of reached) {
      if (PINS.includes(node)) return node;
      if (node !== '0' && node !== 's')
        for (const ends of wires) if (ends.includes(node)) ends.forEach((end) => reached.add(end));
    }
    return undefined;
  };
  const orders = elements
    .filter((one) => letterOf(one) === 'q')
    .map(({ nodes }) => nodes.slice(0, 3).map(terminalOf));
  const order = orders.find((one) => one.toSorted().join('') === 'bce');
  if (!order || orders.some((one) => one.join('') === 'cbe')) return;
  const renamed = (node: string): string => PINS[order.indexOf(node)] ?? node;
  for (const element of elements) {
    element.nodes = element.nodes.map(renamed);
    if (typeof element.value === 'string')
      element.value = element.value.replace(/(?<=\bv\((\w+,)?)[cbe](?=[,)])/g, renamed);
  }
  notes.push(
    `The ports ${ports.slice(0, 3).join(', ')} are wired as its transistor has them, and not as collector, base and emitter.`,
  );
}
