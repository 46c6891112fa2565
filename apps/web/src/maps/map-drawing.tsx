import { positionKey, toMap, type Alignment, type Position } from '@waferline/rf-core';
import { useMemo, type ReactNode } from 'react';
import { PlotFrame } from '../charts/plot-frame';
import { line } from '../wafers/die-marks';
import type { Layout } from '../wafers/layout';
import type { Cell, Picture } from '../wafers/map-picture';
import { imageOfMaps } from '../wafers/map-sheet';
import { frameOf, type Frame, type Geometry } from '../wafers/wafer-frame';
import { MapZoomTools, ZoomableMap } from '../wafers/zoomable-map';
import { binColours, type BinMap, type Side } from './maps';

interface Props {
  map: BinMap;
  /** Under the alignment that is saved. */
  layout: Layout;
  notch: Side | null;
  /** Each measured die, and where it falls in the map's coordinates. */
  measured: { die: Position; at: Position }[];
  aside: ReactNode;
}

/** Dies further off the map, in its widths, are counted beside it, and would only shrink the picture. */
const FARTHEST = 1.8;

/** A layout is in the measurements' coordinates, and the drawing in the map's. */
function geometryOf({ xAxis, yAxis, alignment }: BinMap, layout: Layout, notch: Side | null): Geometry {
  const saved: Alignment = { ...alignment, offset: [alignment.offset[0], alignment.offset[1]] };
  const { centreX: x, centreY: y, diameter } = layout;
  const centre = x === null || y === null ? undefined : toMap({ x, y }, saved);
  const [pitchX, pitchY] =
    saved.rotate % 180 ? [layout.pitchY, layout.pitchX] : [layout.pitchX, layout.pitchY];
  return {
    xAxis,
    yAxis,
    notch,
    diameter,
    pitchX,
    pitchY,
    centreX: centre?.x ?? null,
    centreY: centre?.y ?? null,
  };
}

function cellsOf(map: BinMap): Cell[] {
  const colours = binColours(map);
  const meanings = new Map(map.bins.map(({ code, description }) => [code, description]));
  return map.dies.map(({ x, y, bin }) => {
    if (bin === null) return { x, y, colour: colours.get(bin), reading: 'not probed', remarks: [] };
    const meaning = meanings.get(bin);
    const remarks = meaning ? [{ word: meaning, note: meaning }] : [];
    return { x, y, colour: colours.get(bin), reading: `bin ${bin}`, figures: bin, isLight: true, remarks };
  });
}

export function MapDrawing({ map, layout, notch, measured, aside }: Props): ReactNode {
  const cells = useMemo(() => cellsOf(map), [map]);
  const own = frameOf(geometryOf(map, layout, notch ?? layout.notch), map.dies);
  const reach = measured
    .map(({ at }) => own.place(at))
    .reduce((most, { x, y }) => Math.max(most, Math.abs(x) + 0.5, Math.abs(y) + 0.5), own.half);
  const frame = { ...own, half: Math.min(reach, FARTHEST * own.half) };
  const picture: Picture = { frame, cells, overlay: <Measured {...{ map, measured, frame }} /> };
  const title = `Bin map of wafer ${map.wafer} of lot ${map.lot}`;
  const note = `A ring marks a measured die, and a cross one that is off the map. ${frame.note}`;
  const colours = binColours(map);
  const keys = map.bins.map(({ code }) => ({ label: `Bin ${code}`, look: { colour: colours.get(code) } }));
  const dieAt = new Map(measured.map(({ die, at }) => [positionKey(at), die]));
  return (
    <PlotFrame
      {...{ title, note }}
      name={`${map.lot}-${map.wafer}-bins`}
      tools={<MapZoomTools />}
      image={() => imageOfMaps({ title, maps: [{ picture, captions: [] }], keys, note })}
      table={() => ({
        columns: ['map x', 'map y', 'bin', 'measured x', 'measured y'].map((name) => ({ name })),
        rows: map.dies.map((at) => [
          at.x,
          at.y,
          at.bin,
          dieAt.get(positionKey(at))?.x,
          dieAt.get(positionKey(at))?.y,
        ]),
      })}
    >
      <ZoomableMap {...picture} label={title} />
      {aside}
    </PlotFrame>
  );
}

function Measured({ map, measured, frame }: Pick<Props, 'map' | 'measured'> & { frame: Frame }): ReactNode {
  const onMap = new Set(map.dies.map(positionKey));
  return measured.map(({ die, at }) => {
    const { x, y } = frame.place(at);
    if (Math.max(Math.abs(x), Math.abs(y)) > frame.half) return null;
    return (
      <g
        key={positionKey(die)}
        transform={`translate(${x} ${y}) scale(${Math.min(frame.dieWidth, frame.dieHeight)})`}
        fill="none"
        pointerEvents="none"
      >
        {onMap.has(positionKey(at)) ? (
          <circle r={0.4} {...line('black', 1.5)} />
        ) : (
          <path d="M-.3-.3.3.3M-.3.3.3-.3" {...line('var(--mantine-color-red-text, #e03131)', 3)} />
        )}
      </g>
    );
  });
}
