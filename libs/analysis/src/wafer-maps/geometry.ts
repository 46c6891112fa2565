import type { Side, WaferMap } from '@waferline/formats';
import { AS_GIVEN, fromMap, toMap, type Position } from '@waferline/rf-core';
import type { WaferIdentity } from '../campaign/identity';
import type { ImportSettings } from '../campaign/import-settings';
import { alignmentOf } from './alignment';

/** How a wafer lies, in the measurements' coordinates. What nothing states is undefined. */
export interface WaferGeometry {
  /** The sides of the drawing towards which x and y grow. */
  xAxis: Side;
  yAxis: Side;
  notch?: Side;
  /** Metres. */
  diameter?: number;
  /** Metres between neighbouring dies, along x and y. */
  pitch?: Position;
  centre?: Position;
  /** Every die on the wafer's map, measured or not. */
  sites: Position[];
}

const OPPOSITE = { up: 'down', down: 'up', left: 'right', right: 'left' } as const;

type Axes = WaferMap['axes'];

const sideOf = ({ x, y }: Position, axes: Axes): Side =>
  x !== 0 ? (x > 0 ? axes.x : OPPOSITE[axes.x]) : y > 0 ? axes.y : OPPOSITE[axes.y];

function stepTowards(side: Side, axes: Axes): Position {
  const along = (axis: Side): number => (side === axis ? 1 : side === OPPOSITE[axis] ? -1 : 0);
  return { x: along(axes.x), y: along(axes.y) };
}

/** A wafer with a map is drawn as its map is, and `wafer_geometry` fills in what the map does not state. */
export function waferGeometry(
  wafer: WaferIdentity,
  map: WaferMap | undefined,
  { wafer_maps, wafer_geometry: stated }: Pick<ImportSettings, 'wafer_maps' | 'wafer_geometry'>,
): WaferGeometry {
  const statedAxes = { x: stated.x_axis, y: stated.y_axis };
  const entry = map && alignmentOf(wafer, wafer_maps);
  const alignment = entry ?? AS_GIVEN;
  const drawnSide = (step: Position): Side =>
    sideOf(toMap(step, { ...alignment, offset: [0, 0] }), map?.axes ?? statedAxes);
  const mapPitch = map?.pitch && (alignment.rotate % 180 ? { x: map.pitch.y, y: map.pitch.x } : map.pitch);
  const pairOf = (pair?: [number, number]): Position | undefined => pair && { x: pair[0], y: pair[1] };
  return {
    xAxis: drawnSide({ x: 1, y: 0 }),
    yAxis: drawnSide({ x: 0, y: 1 }),
    notch: entry?.notch ?? map?.notch ?? (stated.notch && drawnSide(stepTowards(stated.notch, statedAxes))),
    diameter: map?.diameter ?? stated.diameter,
    pitch: mapPitch ?? pairOf(stated.pitch),
    centre: map?.centre ? fromMap(map.centre, alignment) : pairOf(stated.centre),
    sites: map?.dies.map((die) => fromMap(die, alignment)) ?? [],
  };
}
