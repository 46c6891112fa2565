import type { InputError } from '@waferline/formats';
import { faultAt, type Place } from '../library/statements';
import { cardsOf, familyOf, type Card, type Element, type Netlist } from '../netlist/netlist';
import { Deck, isComplete } from './deck';
import type { Output, Runner } from './runner';

/** The last release whose faults below were seen. */
const FAULTY_VERSION = 39;
/** The first release whose VBIC was seen to agree with silicon. */
const SOUND_VBIC_VERSION = 45;

/** Why this build cannot be trusted with the device, if so. */
export function refusalOf(
  netlist: Netlist,
  { kind, version }: Pick<Runner, 'kind' | 'version'>,
): InputError | undefined {
  for (const element of netlist.elements) {
    const { card, parameters } = element;
    const family = card && familyOf(card);
    if (family === 'Mextram')
      return faultAt(element, `${element.name} is a Mextram transistor, which ngspice lacks`);
    if (!card || family !== 'HICUM') continue;
    if (kind === 'ngspice-wasm')
      return faultAt(
        card,
        `model ${card.name} is HICUM, which the WebAssembly ngspice lacks; configure a native one`,
      );
    if (parseInt(version) > FAULTY_VERSION) continue;
    if (card.type === 'pnp') return faultAt(card, `ngspice ${version} gives wrong currents for a HICUM PNP`);
    if (card.parameters.get('flcomp')?.value === 2.2)
      return faultAt(card, `ngspice ${version} takes HICUM's flcomp = 2.2 for 2.1`);
    if (parameters.has('m') && card.parameters.get('ich')?.value)
      return faultAt(element, `ngspice ${version} does not scale HICUM's ich by m`);
  }
  return undefined;
}

/** Where ngspice is known to be off. Without a runner it is the built-in models that run, and differ from it there. */
export function caveatsOf(netlist: Netlist, runner?: Pick<Runner, 'version'>): string[] {
  const caveats: string[] = [];
  if (
    runner &&
    parseInt(runner.version) < SOUND_VBIC_VERSION &&
    cardsOf(netlist).some((card) => familyOf(card) === 'VBIC')
  )
    caveats.push(
      `Do not trust VBIC in ngspice ${runner.version}: release 39 puts fT near its peak over 50 % too high, and hot currents far more. The WebAssembly ngspice does not.`,
    );
  if (
    runner &&
    parseInt(runner.version) <= FAULTY_VERSION &&
    cardsOf(netlist).some((card) => familyOf(card) === 'HICUM')
  )
    caveats.push(
      `ngspice ${runner.version} departs from HICUM's definition in noise, and in y22 at high current and low frequency. The built-in model does not.`,
    );
  const isScaled = ({ card, parameters }: Element): boolean =>
    card !== undefined && familyOf(card) === 'Gummel-Poon' && (parameters.get('area')?.value ?? 1) !== 1;
  if (netlist.elements.some(isScaled))
    caveats.push(
      "ngspice scales Gummel-Poon's reverse current by the square of `area`, and the built-in model by `area`. They differ in saturation.",
    );
  return caveats;
}

/** ngspice goes on without a parameter that it does not know, which would pass for a result. */
const COMPLAINT =
  /unrecognized parameter|unknown parameter|no such (parameter|device|function)|error on line|fatal error|unimplemented|could not find a valid modelname|simulation interrupted due to error/i;

export const isFaulty = ({ stdout, stderr }: Output): boolean =>
  !isComplete(stdout) || COMPLAINT.test(stdout) || COMPLAINT.test(stderr);

/** ngspice's names for the devices of which it can list the parameters. */
const deviceOf = (card: Card): string | undefined =>
  ({
    'Gummel-Poon': 'bjt',
    VBIC: 'vbic',
    HICUM: 'hicum2',
    d: 'diode',
    r: 'resistor',
    res: 'resistor',
    c: 'capacitor',
  })[familyOf(card) ?? card.type];

/** Says what in the library ngspice did not accept. */
export async function explainFault(
  netlist: Netlist,
  output: Output,
  runner: Runner,
  origin: Place,
  signal: AbortSignal,
): Promise<InputError> {
  // The WebAssembly build dies of an unknown parameter without naming it, so its own list is asked for.
  for (const device of new Set(cardsOf(netlist).flatMap((card) => deviceOf(card) ?? []))) {
    const deck = new Deck(['v1 1 0 1']);
    deck.command(`devhelp ${device}`);
    const { stdout } = await runner.run(deck.text(), signal);
    const known = new Set(
      Array.from(stdout.matchAll(/^\s*\d+\s+(\w+)\s/gm), ([, name]) => name.toLowerCase()),
    );
    for (const { card, parameters, name } of known.size > 0 ? netlist.elements : []) {
      if (!card || deviceOf(card) !== device) continue;
      const unknown = [...card.parameters, ...parameters].filter(([key]) => !known.has(key));
      if (unknown.length === 0) continue;
      const [[key, parameter], ...others] = unknown;
      const more = others.length > 0 ? `; nor is ${others.map(([other]) => other).join(' or ')}` : '';
      const owner = parameters.has(key) ? name : `model ${card.name}`;
      return faultAt(
        parameter,
        `${owner}: ${key} is not a parameter that ngspice ${runner.version} supports${more}`,
      );
    }
  }
  const lines = `${output.stderr}\n${output.stdout}`.split('\n').map((line) => line.trim());
  const said = [...new Set(lines.filter((line) => COMPLAINT.test(line) || /^error/i.test(line)))]
    .slice(0, 3)
    .join('; ');
  const culprit = netlist.elements.find(({ id }) => lines.some((line) => line.startsWith(`${id} `)));
  return faultAt(
    culprit ?? origin,
    `ngspice ${runner.version} could not run ${culprit?.name ?? 'the device'}: ${said.slice(0, 300) || 'it stopped early'}`,
  );
}
