import { cardsOf, familyOf, type Card, type Netlist, type Parameter } from '../netlist/netlist';

const pairs = (parameters: ReadonlyMap<string, Parameter>): string[] =>
  Array.from(parameters, ([name, { value }]) => `${name}=${value}`);

const levelOf = (card: Card): number => (familyOf(card) === 'HICUM' ? 8 : card.level);

/** The lines that give ngspice a device. They hold numbers, checked names and names of our own, and no text of the library's. */
export function writeNetlist(netlist: Netlist, tempC: number): string[] {
  const cards = cardsOf(netlist);
  const elements = netlist.elements.map(({ id, nodes, refers = [], value, sets, card, parameters }) => {
    const stated = typeof value === 'string' || sets ? `${sets ?? id[0]}={${value}}` : value;
    const model = card && `model${cards.indexOf(card)}`;
    return [id, ...nodes, ...refers, stated, model, ...pairs(parameters)]
      .filter((word) => word !== undefined)
      .join(' ');
  });
  const models = cards.flatMap((card, i) => [
    `.model model${i} ${card.type}${/^(r|res|c|l)$/.test(card.type) ? '' : ` level=${levelOf(card)}`}`,
    ...[...(card.version ? [`version=${card.version}`] : []), ...pairs(card.parameters)].map(
      (pair) => `+ ${pair}`,
    ),
  ]);
  return [...elements, ...models, `.options ${[`temp=${tempC}`, ...pairs(netlist.options)].join(' ')}`];
}
