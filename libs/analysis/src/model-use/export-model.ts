import { InputError } from '@waferline/formats';
import { marginsOf, type CollectorMargins } from '@waferline/rf-core';
import type { z } from 'zod';
import { flag, type Flag } from '../findings';
import { identifier, quoted } from '../methods/spice-text';
import { absentFrom } from './card-factors';
import { caveatsOf, describeMeasured, undeterminedOf } from './caveats';
import { collectorSides, type Assignment } from './delta-expressions';
import { figuresOf, leftOut, QUANTITY_LABELS, usableQuantities } from './figures';
import { describeMargins, figures4, marginsFor, place } from './geometry';
import { readModelCard } from './model-card';
import { commentLines } from './netlist-comments';
import { NGSPICE_USAGE, ngspiceDeltas, ngspiceSubcircuit, type Deltas } from './ngspice';
import { MODEL_REQUESTS, ModelUseError, parseRequest } from './requests';
import { spectreLibrary, spectreUsage } from './spectre';
import type { UsableModel } from './usable-model';

export interface ModelExport {
  fileName: string;
  text: string;
  /** These and the flags are also in the file's comments. */
  notes: string[];
  flags: Flag[];
}

export interface CardFile {
  /** What errors call it. */
  file: string;
  text: string;
}

type Asked = z.output<typeof MODEL_REQUESTS.export>;
type Draft = Omit<ModelExport, 'text'> & { usage: string[]; body: string[] };

const OF_A_CARD = [
  'cardModel',
  'scaling',
  'width',
  'length',
  'fingers',
  'collectorWidth',
  'collectorLength',
] as const;

function collectorOf(margins: CollectorMargins | undefined, canBeGiven: boolean): Assignment[] {
  const sides = margins && collectorSides(margins);
  return ['w', 'l'].flatMap((side, i): Assignment[] => {
    const [name, given] = [`mm_${side}j`, `mm_${side}c`];
    if (!sides) return canBeGiven ? [[name, given]] : [];
    return [[name, canBeGiven ? `(${given}>0)?${given}:(${sides[i]})` : sides[i]]];
  });
}

/** For a generated library, whose instances have any size. Undefined if the model covers nothing. */
export function scalableDeltas(model: UsableModel): Deltas | undefined {
  const margins = marginsFor(model, undefined);
  const quantities = usableQuantities(model, margins !== undefined);
  return quantities.length > 0
    ? { values: model.values, quantities, collector: collectorOf(margins, false) }
    : undefined;
}

/** The δ's of any size, for the user's own subcircuit. */
function withoutCard(model: UsableModel, asked: Asked, fileName?: string): Draft {
  const stray = OF_A_CARD.find((key) => asked[key] !== undefined);
  if (stray)
    throw new ModelUseError(
      stray,
      'describes a card, and none is given; without one the file suits any size',
    );
  const name = asked.name ?? `${model.kind ?? 'bjt'}_mismatch`;
  const isSpectre = asked.format === 'spectre';
  const file = fileName ?? `${name}.${isSpectre ? 'scs' : 'inc'}`;
  const margins = marginsFor(model, asked.collectorMargin);
  const deltas = { values: model.values, quantities: model.covers, collector: collectorOf(margins, true) };
  const doubtful = undeterminedOf(model);
  return {
    fileName: file,
    usage: [
      "It defines one instance's relative changes mm_ic, mm_ib, mm_cbe, mm_cbc, mm_tf and mm_rci0 from these:",
      '  mm_w, mm_l    one emitter finger, in um',
      '  mm_nf, mm_m   fingers, and copies in parallel',
      '  mm_wc, mm_lc  the base-collector junction, in um',
      '  mm_on         1 for mismatch, 0 for none',
      ...(isSpectre ? spectreUsage(file) : NGSPICE_USAGE),
    ],
    body: isSpectre ? spectreLibrary(name, deltas) : ngspiceDeltas(deltas),
    notes: [
      describeMeasured(model),
      margins ? `mm_wc and mm_lc may be 0. ${describeMargins(margins)}` : 'mm_wc and mm_lc must be above 0.',
      ...leftOut(model, true),
    ],
    flags:
      doubtful.length > 0 ? [flag('undetermined', `The data do not determine ${doubtful.join(', ')}.`)] : [],
  };
}

function withCard(model: UsableModel, asked: Asked, { file, text }: CardFile, fileName?: string): Draft {
  if (asked.format !== 'ngspice')
    throw new ModelUseError(
      'format',
      "must be ngspice with a card; the Spectre export gives the δ's for your own",
    );
  const card = readModelCard(text, file, asked.cardModel);
  if (model.kind && model.kind !== card.polarity)
    throw new InputError(
      file,
      card.line,
      `the card is ${card.polarity}, and the mismatch model is of ${model.kind} pairs`,
    );
  const { width, length, fingers = 1, scaling = 'fixed' } = asked;
  if (width === undefined || length === undefined)
    throw new ModelUseError(
      width ? 'length' : 'width',
      'is needed: a card describes one size, and does not say which',
    );

  const placed = place(model, { width, length, fingers, parallel: 1 }, asked);
  const { geometry, hasCollector } = placed;
  const margins = { ...marginsOf([geometry]), gap: marginsFor(model, asked.collectorMargin)?.gap ?? null };
  const quantities = usableQuantities(model, hasCollector);
  const name = asked.name ?? `${identifier(card.name.slice(0, 60)).replace(/^(?![a-z])/i, 'q')}_mm`;
  const collector = collectorOf(hasCollector ? margins : undefined, false);
  const absent = absentFrom(card).filter((quantity) => quantities.includes(quantity));
  const junction = `, base-collector junction ${figures4(geometry.collectorWidth)} × ${figures4(geometry.collectorLength)} µm`;
  const moved = figuresOf(model, hasCollector).filter((figure) =>
    quantities.some((one) => one === figure.name),
  );
  return {
    fileName: fileName ?? `${name}.lib`,
    usage: [
      `  x1 c b e s ${name} m=1 mismatch=1`,
      'Each instance draws its own deltas when the circuit is loaded; ".option seed=1" makes them repeatable. m counts copies in parallel, and mismatch=0 gives the card as it was.',
    ],
    body: ngspiceSubcircuit(name, card, geometry, scaling, { values: model.values, quantities, collector }),
    notes: [
      `The ${card.family === 'hicum' ? 'HICUM/L2' : 'Gummel-Poon'} card ${quoted(card.name.slice(0, 60))} is taken to describe w=${width} l=${length} (µm) nf=${fingers}${hasCollector ? junction : ''}.`,
      ...placed.notes,
      scaling === 'fixed'
        ? 'An instance with another w, l or nf stops the simulation.'
        : `An instance with another w, l or nf has that size's mismatch, on the card scaled by emitter area, which neglects edge effects. ${describeMeasured(model)}`,
      ...leftOut(model, hasCollector),
    ],
    flags: [
      ...caveatsOf(model, placed, moved),
      ...[
        absent.length > 0 &&
          `The card has nothing for the mismatch of ${absent.map((one) => QUANTITY_LABELS[one]).join(', ')} to act on.`,
        card.family === 'hicum' &&
          card.polarity === 'pnp' &&
          'ngspice 39 gives wrong currents for a HICUM pnp, with or without mismatch. Check yours against the same card as an npn.',
        card.isInSubcircuit &&
          'The card stands in a subcircuit, whose other elements and scaling are not carried over.',
      ].flatMap((note) => (note ? [flag('outside-assumptions', note)] : [])),
    ],
  };
}

/** The model for a circuit simulator. `fileName` is what the file will be called, if that is known. */
export function exportModel(
  model: UsableModel,
  request: object,
  card?: CardFile,
  fileName?: string,
): ModelExport {
  const asked = parseRequest(MODEL_REQUESTS.export, request);
  const { usage, body, ...draft } = card
    ? withCard(model, asked, card, fileName)
    : withoutCard(model, asked, fileName);
  const flags = [...draft.flags, ...model.flags];
  const heading = commentLines(asked.format === 'spectre' ? '//' : '*', [
    `Lee and Chen's mismatch model${model.kind ? ` of ${model.kind} transistors` : ''}, written by Waferline. Each instance varies by a pair's σ over sqrt(2).`,
    ...usage,
    '',
    ...draft.notes,
    ...flags.map(({ code, note }) => `FLAG ${code}: ${note}`),
    '',
  ]);
  return { ...draft, flags, text: `${[...heading, ...body].join('\n')}\n` };
}
