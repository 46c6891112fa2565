import { DEFAULT_THEME } from '@mantine/core';
import type { ReactNode } from 'react';
import type { PlotImage } from '../charts/image';
import type { ColourScale } from './colour-scale';
import { BAR, ColourBar, KeyMark, type MapKey } from './legend';
import { MapPicture, viewBoxOf, type Picture } from './map-picture';

export interface Sheet {
  title: string;
  maps: { picture: Picture; captions: string[]; scale?: ColourScale }[];
  keys: MapKey[];
  /** The one that all maps share. */
  scale?: ColourScale;
  note: string;
}

const [MARGIN, LINE, KEY_WIDTH, LEAST_WIDTH, MOST_COLUMNS] = [24, 18, 120, 688, 5];
/** Of a line of the note, at the least width. */
const LETTERS = 105;

/** Maps side by side for a report, on white. Those that the page has not drawn yet are in it too. */
export async function imageOfMaps({ title, maps, keys, scale, note }: Sheet): Promise<PlotImage> {
  const { renderToStaticMarkup } = await import('react-dom/server');
  const columns = Math.min(
    Math.max(Math.ceil(Math.sqrt(maps.length)), Math.min(maps.length, 2)),
    MOST_COLUMNS,
  );
  const side = columns === 1 ? 640 : 308;
  const width = Math.max(MARGIN + columns * (side + MARGIN), LEAST_WIDTH);
  const captionHeight = LINE * Math.max(...maps.map(({ captions }) => captions.length)) + 8;
  const row = side + captionHeight + (maps.some((map) => map.scale) ? BAR.height : 0) + MARGIN;
  const barTop = 2.5 * MARGIN + row * Math.ceil(maps.length / columns);
  const keysTop = barTop + (scale ? BAR.height + LINE : 0);
  const keysInRow = Math.floor((width - 2 * MARGIN) / KEY_WIDTH);
  const noteTop = keysTop + MARGIN * Math.ceil(keys.length / keysInRow) + LINE;
  const lines = note.match(new RegExp(`\\S.{0,${LETTERS}}(?= |$)`, 'g')) ?? [];
  const height = noteTop + LINE * lines.length + 8;
  const at = (x: number, y: number, content: ReactNode, key?: number): ReactNode => (
    <g key={key} transform={`translate(${x} ${y})`}>
      {content}
    </g>
  );
  const svg = renderToStaticMarkup(
    <svg
      xmlns="http://www.w3.org/2000/svg"
      {...{ width, height }}
      fontFamily={DEFAULT_THEME.fontFamily}
      fontSize={12}
    >
      <rect {...{ width, height }} fill="white" />
      <text x={MARGIN} y={MARGIN + 10} fontSize={16}>
        {title}
      </text>
      {maps.map(({ picture, captions, scale: own }, i) =>
        at(
          MARGIN + (i % columns) * (side + MARGIN),
          2.5 * MARGIN + Math.floor(i / columns) * row,
          <>
            <svg viewBox={viewBoxOf(picture.frame)} width={side} height={side} overflow="visible">
              <MapPicture {...picture} pixels={side} />
            </svg>
            {captions.map((caption, j) => (
              <text key={j} x={side / 2} y={side + LINE * (j + 1)} textAnchor="middle">
                {caption}
              </text>
            ))}
            {own && at((side - BAR.width) / 2, side + captionHeight, <ColourBar scale={own} />)}
          </>,
          i,
        ),
      )}
      {scale && at((width - BAR.width) / 2, barTop, <ColourBar scale={scale} />)}
      {keys.map(({ label, look }, i) =>
        at(
          MARGIN + (i % keysInRow) * KEY_WIDTH,
          keysTop + Math.floor(i / keysInRow) * MARGIN,
          <>
            <KeyMark look={look} />
            <text x={26} y={13}>
              {label}
            </text>
          </>,
          i,
        ),
      )}
      {lines.map((text, i) => (
        <text key={i} x={MARGIN} y={noteTop + i * LINE}>
          {text}
        </text>
      ))}
    </svg>,
  );
  // Drawing programs do not all know CSS variables.
  return { svg: svg.replace(/"var\(--[\w-]+, (#\w+)\)"/g, '"$1"'), width, height };
}
