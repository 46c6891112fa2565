import { layoutOf, type Geometry } from './e142-layout';
import { dieAt, frameAt, notchOf, SEMI_NOTCH, type ArrayOrigin, type Frame, type Size } from './frame';
import { ListedDies } from './listed-dies';
import { binsOf, cellsOf, codingOf, diesOfArray, type Coding } from './semi-bins';
import { choice, fault, fold, wholeNumber } from './source';
import type { MapDie, WaferMap } from './wafer-map';
import { attribute, childrenAt, parseXml, requiredAttribute, rootName, type XmlElement } from './xml';

const ORIGINS: Record<string, ArrayOrigin> = {
  lowerleft: 'lower-left',
  upperleft: 'upper-left',
  lowerright: 'lower-right',
  upperright: 'upper-right',
  center: 'centre',
};
const AXES: Record<string, WaferMap['axes']> = {
  upright: { x: 'right', y: 'up' },
  downright: { x: 'right', y: 'down' },
  upleft: { x: 'left', y: 'up' },
  downleft: { x: 'left', y: 'down' },
};
const NEEDS_COORDINATES = { '2darray': false, array: false, rowcolumn: false, coordinate: true };

export function recognisesE142(head: string): boolean {
  return rootName(head) === 'mapdata' && /E142|semi-org|LayoutId|SubstrateId/i.test(head);
}

/** One map for each overlay with bins. Strips, trays and reels are passed over. */
export function* readE142(text: string, file: string): Generator<WaferMap> {
  const root = parseXml(text, file);
  const byId = (id: string, ...path: string[]): Map<string | undefined, XmlElement> =>
    new Map(childrenAt(root, ...path).map((element) => [attribute(element, id)?.text, element]));
  const layouts = byId('LayoutId', 'Layouts', 'Layout');
  const substrates = byId('SubstrateId', 'Substrates', 'Substrate');
  const substrateMaps = childrenAt(root, 'SubstrateMaps', 'SubstrateMap');
  if (childrenAt(root, 'SubstrateMaps', 'SubstrateMap', 'Overlay', 'BinCodeMap').length === 0) {
    throw fault(root, 'the file holds no SubstrateMap with a BinCodeMap');
  }

  for (const substrateMap of substrateMaps.filter(isWafer)) {
    const wafer = attribute(substrateMap, 'SubstrateId')?.text;
    for (const overlay of childrenAt(substrateMap, 'Overlay')) {
      for (const binMap of childrenAt(overlay, 'BinCodeMap')) {
        const { size, geometry } = layoutOf(requiredAttribute(substrateMap, 'LayoutSpecifier'), layouts);
        const assumptions: string[] = [];
        const frame = frameOf(substrateMap, size, assumptions);
        const coding = codingOf(binMap, assumptions);
        const dies = diesOf(binMap, frame, coding, assumptions);
        yield {
          format: 'e142',
          lot: childrenAt(substrates.get(wafer), 'LotId')[0]?.text.trim() || undefined,
          wafer,
          name: attribute(overlay, 'MapName')?.text,
          notch: notchOf(attribute(substrateMap, 'Orientation'), SEMI_NOTCH) ?? SEMI_NOTCH[0],
          axes: { ...frame.axes },
          origin: frame.origin,
          ...geometry,
          centre: centreOf(frame, geometry),
          bins: binsOf(childrenAt(binMap, 'BinDefinitions', 'BinDefinition'), dies, coding, assumptions),
          dies,
          assumptions,
        };
      }
    }
  }
}

function centreOf(frame: Frame, { pitch, lowerLeft, diameter }: Geometry): WaferMap['centre'] {
  if (!pitch || !lowerLeft || !diameter) return undefined;
  const fromLeft = (diameter / 2 - lowerLeft.x) / pitch.x;
  const fromBottom = (diameter / 2 - lowerLeft.y) / pitch.y;
  const { x, y } = dieAt(frame, fromLeft - 0.5, frame.rows - fromBottom - 0.5, null);
  return { x, y };
}

function isWafer(substrateMap: XmlElement): boolean {
  return !/strip|tray|tnr|reel|tape/i.test(attribute(substrateMap, 'SubstrateType')?.text ?? '');
}

function frameOf(substrateMap: XmlElement, size: Size, assumptions: string[]): Frame {
  const location = attribute(substrateMap, 'OriginLocation');
  const direction = attribute(substrateMap, 'AxisDirection');
  const origin = location ? choice(location, 'OriginLocation', ORIGINS) : 'lower-left';
  const axes = direction ? choice(direction, 'AxisDirection', AXES) : AXES.upright;
  if (!direction && origin !== 'lower-left' && origin !== 'centre') {
    assumptions.push('AxisDirection is missing, so its default, UpRight, makes coordinates negative.');
  }
  if (!location && axes !== AXES.upright) {
    assumptions.push('OriginLocation is missing, so its default, LowerLeft, makes coordinates negative.');
  }
  if (fold(attribute(substrateMap, 'SubstrateSide')?.text ?? '') === 'bottomside') {
    assumptions.push('The map shows the bottom side of the wafer, and was not mirrored.');
  }
  return frameAt(origin, size, assumptions, axes);
}

/** MapType is optional, so the elements' own coordinates decide how they are read. */
function diesOf(binMap: XmlElement, frame: Frame, coding: Coding, assumptions: string[]): MapDie[] {
  const parts = childrenAt(binMap, 'BinCode');
  const type = attribute(binMap, 'MapType');
  const isPlaced =
    (type && choice(type, 'MapType', NEEDS_COORDINATES)) ||
    parts.some((part) => attribute(part, 'X') ?? attribute(part, 'Y'));
  if (!isPlaced) return diesOfArray(parts, frame, coding, binMap);

  const listed = new ListedDies();
  let hasRuns = false;
  for (const part of parts) {
    const cells = cellsOf(part, coding);
    const number = attribute(part, 'Number');
    if (cells.length === 0 || (number && wholeNumber(number, 'Number') !== cells.length)) {
      throw fault(part, `the BinCode holds ${cells.length} codes, which is not the number expected`);
    }
    const { column, row } = startOf(part, cells.length, frame);
    if (column < 0 || row < 0 || column + cells.length > frame.columns || row >= frame.rows) {
      throw fault(part, `the BinCode lies outside the layout of ${frame.columns} by ${frame.rows} positions`);
    }
    cells.forEach((cell, i) => {
      if (cell !== undefined) listed.add(dieAt(frame, column + i, row, cell), part);
    });
    hasRuns ||= cells.length > 1;
  }
  if (hasRuns && frame.axes.x === 'left') {
    assumptions.push('Although x grows leftwards, each run of codes was read from left to right.');
  }
  return listed.fromTopLeft(frame.axes);
}

/** A whole row needs no X. */
function startOf(part: XmlElement, length: number, frame: Frame): { column: number; row: number } {
  const steps = (axis: string, isForward: boolean): number =>
    wholeNumber(requiredAttribute(part, axis), axis) * (isForward ? 1 : -1);
  const isWholeRow = length === frame.columns && !attribute(part, 'X');
  return {
    column: isWholeRow ? 0 : frame.column + steps('X', frame.axes.x === 'right'),
    row: frame.row + steps('Y', frame.axes.y === 'down'),
  };
}
