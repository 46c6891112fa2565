import { positionKey, type Position } from '@waferline/rf-core';
import { memo, type ReactNode } from 'react';
import { dieBox, DieShape, line, OutlierRing, PAINT, type DieLook } from './die-marks';
import { STEPS, type Frame } from './wafer-frame';

/** A die, ready to be drawn. */
export interface Cell extends Position, DieLook {
  /** Its value in full, and short enough to be written on it. */
  reading: string;
  figures?: string;
  /** Whether black text reads on its colour. */
  isLight?: boolean;
  remarks: { word: string; note: string }[];
  link?: string;
}

export interface Picture {
  frame: Frame;
  cells: Cell[];
  /** Dies that are on the wafer but were not measured. */
  others?: Position[];
  /** Drawn over the dies, in the frame's units. */
  overlay?: ReactNode;
}

/** In pixels; on a smaller die the figures could not be read. */
const LEAST_DIE_WITH_FIGURES = 28;
const LEAST_RING_PIXELS = 7;
/** As a share of the radius. A real notch is 1 mm deep, and would not show. */
const NOTCH = 0.045;

export const viewBoxOf = ({ half }: Frame): string => `${-half} ${-half} ${2 * half} ${2 * half}`;

function outlinePath({ radius, notch }: Frame): string {
  const towards = STEPS[notch ?? 'down'];
  const point = (out: number, aside: number): string =>
    `${radius * (out * towards.x - aside * towards.y)} ${radius * (out * towards.y + aside * towards.x)}`;
  const width = notch ? NOTCH : 0;
  const rim = Math.sqrt(1 - width ** 2);
  const arc = `A${radius} ${radius} 0 0 1`;
  return `M${point(rim, width)}${arc} ${point(-1, 0)}${arc} ${point(rim, -width)}L${point(1 - 1.2 * width, 0)}Z`;
}

interface Props extends Picture {
  /** About how wide it is shown. */
  pixels: number;
  /** Makes each die a target for pointer and keyboard, with the first as the one tab stop. */
  isLive?: boolean;
}

/** The content of a map's SVG. It needs no style sheet or context, so that it can be saved as it is. */
export const MapPicture = memo(function MapPicture({
  frame,
  cells,
  others = [],
  overlay,
  pixels,
  isLive,
}: Props): ReactNode {
  const { dieWidth, dieHeight, half } = frame;
  const perUnit = pixels / (2 * half);
  const hasFigures = perUnit * dieWidth >= LEAST_DIE_WITH_FIGURES;
  const at = (die: Position): string => {
    const { x, y } = frame.place(die);
    return `translate(${x} ${y})`;
  };
  const box = dieBox(frame);
  const squares = others
    .map(frame.place)
    .map(({ x, y }) => `M${x + box.x} ${y + box.y}h${box.width}v${box.height}h${-box.width}z`);
  return (
    <>
      <path
        d={outlinePath(frame)}
        fill={PAINT.wafer}
        strokeDasharray={frame.isEstimate ? '5 4' : undefined}
        {...line(PAINT.quiet, 1)}
      />
      {others.length > 0 && <path d={squares.join('')} fill={PAINT.faint} />}
      {cells.map((cell, i) => {
        const { link, reading, remarks } = cell;
        const Target = isLive && link ? 'a' : 'g';
        const live = isLive && {
          href: link,
          role: link ? undefined : 'img',
          tabIndex: i === 0 ? 0 : -1,
          'data-die': i,
          'aria-label': [`Die (${cell.x}, ${cell.y}): ${reading}`, ...remarks.map(({ word }) => word)].join(
            ', ',
          ),
        };
        return (
          <Target key={positionKey(cell)} {...{ transform: at(cell), ...live }}>
            <DieShape look={cell} size={frame} flagSize={hasFigures ? 0.28 : 0.58} />
          </Target>
        );
      })}
      {/* Apart from the dies' links, whose names give the values in full. */}
      <g aria-hidden pointerEvents="none" fontSize={16} textAnchor="middle">
        {cells.map(
          ({ figures, ...cell }) =>
            hasFigures &&
            figures &&
            !cell.excluded && (
              // Browsers space the letters of a font below one pixel badly, so a larger one is scaled down.
              <text
                key={positionKey(cell)}
                transform={`${at(cell)} scale(${Math.min((1.4 * dieWidth) / figures.length, 0.5 * dieHeight, 15 / perUnit) / 16})`}
                dominantBaseline="central"
                fill={cell.isLight ? 'black' : 'white'}
              >
                {figures}
              </text>
            ),
        )}
      </g>
      {cells
        .filter(({ outlier }) => outlier)
        .map((cell) => (
          <g key={positionKey(cell)} transform={at(cell)}>
            <OutlierRing
              radius={Math.max(0.4 * Math.hypot(dieWidth, dieHeight), LEAST_RING_PIXELS / perUnit)}
            />
          </g>
        ))}
      {overlay}
    </>
  );
});
