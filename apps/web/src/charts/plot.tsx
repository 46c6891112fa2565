import { ActionIcon, Box, Skeleton, useComputedColorScheme } from '@mantine/core';
import { IconMarquee2 } from '@tabler/icons-react';
import { useQuery } from '@tanstack/react-query';
import type { Data, Layout, PlotDatum, PlotlyHTMLElement } from 'plotly.js';
import { useEffect, useEffectEvent, useRef, useState, type KeyboardEvent, type ReactNode } from 'react';
import { Failure } from '../shared/failure';
import { baseLayout } from './base-layout';
import type { PlotImage } from './image';
import type { Scheme } from './inks';
import { loadPlotly } from './load-plotly';
import { symbolMarkup } from './markup';
import { PlotFrame } from './plot-frame';
import './plot.css';
import type { PlotTable } from './table';
import { MOVE_OF_KEY, moved, type Move, type Range, type View } from './zoom';
import { ZoomTools } from './zoom-tools';

const CONFIG = { displayModeBar: false, responsive: true, showTips: false, doubleClick: false } as const;
const EVENTS = ['click', 'hover', 'unhover', 'relayout', 'doubleclick', 'selected', 'deselect'];
const IMAGE = { width: 900, height: 560, margins: 180, legendEntry: 19 };

export interface Figure {
  data: Data[];
  /** The user's zoom lasts while `uirevision` stays the same, so it should name the axes' scales. */
  layout: Partial<Layout>;
}

export interface PlotSelection {
  /** Those with markers, and bars. */
  points: PlotDatum[];
  /** The box, in the units of the axes. */
  range?: { x: number[]; y: number[] };
}

interface Props {
  title: string;
  /** Of saved files, without an extension. */
  name: string;
  /** Below the title of saved images; by default the name. */
  subtitle?: string;
  /** Keep it stable with useCallback. Saved images take the light scheme. */
  figure(scheme: Scheme, isSaved: boolean): Figure;
  table(): PlotTable;
  note?: string | null;
  height?: number;
  aside?: ReactNode;
  /** Called on a click on a point that has `customdata`. */
  onPoint?(point: PlotDatum): void;
  /** Makes dragging select. A double click gives undefined. The caller shows the selection, by `selectedpoints`. */
  onSelect?(selection: PlotSelection | undefined): void;
}

/** Plotly writes the ranges that it drew into the layout. */
const viewOf = ({ layout }: PlotlyHTMLElement): View => ({
  x: [...(layout.xaxis.range ?? [])] as Range,
  y: [...(layout.yaxis.range ?? [])] as Range,
});

let drawings = 0;

/** Plotly's own memory of zoom and selection is turned off, as React holds both. */
function dressed(layout: Partial<Layout>, scheme: Scheme, view: View | undefined): Partial<Layout> {
  const revision = ++drawings;
  const axis = (range?: Range): object => ({
    uirevision: revision,
    ...(range && { range: [...range], autorange: false }),
  });
  return {
    ...baseLayout(scheme),
    ...layout,
    xaxis: { ...layout.xaxis, ...axis(view?.x) },
    yaxis: { ...layout.yaxis, ...axis(view?.y) },
    selectionrevision: revision,
  };
}

/**
 * A Plotly figure on one pair of axes, with zoom by pointer and keyboard, selection and exports.
 *
 * It loads Plotly's basic bundle on first use, which needs no eval and has scatter and bar traces only. So a
 * histogram is bars of counts, a box is a scatter trace with `fill: 'toself'`, and Smith and polar charts are
 * scatter traces on the grids of round-grids.ts. `scaledAxis` and `valueMarkup` give axes and hover texts their
 * engineering units. Users' text must pass `escapeMarkup`.
 */
export function Plot({ figure, height = 340, onPoint, onSelect, subtitle, ...frame }: Props): ReactNode {
  const scheme = useComputedColorScheme();
  const canvas = useRef<HTMLDivElement>(null);
  const drawn = useRef<PlotlyHTMLElement>(undefined);
  const [zoom, setZoom] = useState<View & { revision: unknown }>();
  const [dragZooms, setDragZooms] = useState(false);
  const dragmode = onSelect && !dragZooms ? 'select' : 'zoom';
  const { data: plotly, error } = useQuery({
    queryKey: ['plotly'],
    queryFn: loadPlotly,
    staleTime: 'static',
    structuralSharing: false,
  });

  const zoomBy = (move: Move): void => {
    const plot = drawn.current;
    if (plot) setZoom({ ...moved(viewOf(plot), move), revision: plot.layout.uirevision });
  };
  const dragged = useEffectEvent(() => zoomBy({}));
  const select = useEffectEvent((selection?: PlotSelection) => onSelect?.(selection));
  const follow = useEffectEvent((point?: PlotDatum) => point?.customdata != null && onPoint?.(point));
  const hover = useEffectEvent((point?: PlotDatum) =>
    canvas.current?.classList.toggle('on-link', Boolean(point?.customdata != null && onPoint)),
  );
  useEffect(() => {
    if (!canvas.current || !plotly) return;
    const { data, layout } = figure(scheme, false);
    const view = zoom?.revision === layout.uirevision ? zoom : undefined;
    const whole: Partial<Layout> = { ...dressed(layout, scheme, view), dragmode };
    void plotly.react(canvas.current, data, whole, CONFIG).then((plot) => {
      // The plot is purged if the card has gone meanwhile.
      if (!plot.isConnected || !('on' in plot)) return;
      drawn.current = plot;
      if (!view) setZoom((held) => (held === zoom ? undefined : held));
      for (const event of EVENTS) plot.removeAllListeners(`plotly_${event}`);
      plot.on('plotly_click', ({ points }) => follow(points[0]));
      plot.on('plotly_hover', ({ points }) => hover(points[0]));
      plot.on('plotly_unhover', () => hover());
      plot.on(
        'plotly_relayout',
        (change) => Object.keys(change).some((key) => /range\[/.test(key)) && dragged(),
      );
      plot.on('plotly_doubleclick', () => setZoom(undefined));
      plot.on('plotly_selected', (event) => event?.range && select(event));
      plot.on('plotly_deselect', () => select());
    });
  }, [plotly, figure, scheme, zoom, dragmode]);
  useEffect(() => {
    const element = canvas.current;
    return () => void (element && plotly?.purge(element));
  }, [plotly]);

  const image = async (): Promise<PlotImage> => {
    const { data, layout } = figure('light', true);
    const shown = drawn.current?.data as { visible?: boolean | 'legendonly' }[] | undefined;
    const titled: Partial<Layout> = {
      ...dressed(layout, 'light', zoom),
      title: {
        text: `<b>${symbolMarkup(frame.title)}</b><br><sub>${symbolMarkup(subtitle ?? frame.name)}</sub>`,
        x: 0.02,
        y: 1,
        yanchor: 'top',
        pad: { t: 28 },
        font: { size: 16 },
      },
      // Beside the plot, a legend of any length stays clear of the title.
      legend: { ...layout.legend, orientation: 'v', x: 1.02, y: 1, yanchor: 'top' },
      margin: { l: 70, r: 24, t: 76, b: 56 },
    };
    const visible = data.filter((_, i) => shown?.[i]?.visible !== 'legendonly');
    const entries =
      layout.showlegend === false ? [] : visible.filter((one) => !('showlegend' in one) || one.showlegend);
    const size = {
      width: IMAGE.width,
      height: Math.max(IMAGE.height, IMAGE.margins + IMAGE.legendEntry * entries.length),
    };
    const url = await (
      await loadPlotly()
    ).toImage({ data: visible, layout: titled }, { format: 'svg', ...size });
    return { svg: decodeURIComponent(url.slice(url.indexOf(',') + 1)), ...size };
  };
  const reset = (): void => {
    setZoom(undefined);
    canvas.current?.focus({ preventScroll: true });
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const move = MOVE_OF_KEY[event.key];
    if ((!move && event.key !== '0') || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    if (move) zoomBy(move);
    else reset();
  };
  const tools = (
    <>
      <ZoomTools isZoomed={Boolean(zoom)} onMove={zoomBy} onReset={reset} />
      {onSelect && (
        <ActionIcon
          variant={dragZooms ? 'subtle' : 'light'}
          color={dragZooms ? 'gray' : undefined}
          aria-label="Drag to select"
          aria-pressed={!dragZooms}
          title={
            dragZooms ? 'Dragging zooms; click to select instead' : 'Dragging selects; click to zoom instead'
          }
          onClick={() => setDragZooms(!dragZooms)}
        >
          <IconMarquee2 size={16} />
        </ActionIcon>
      )}
    </>
  );
  return (
    <PlotFrame {...frame} image={image} tools={tools}>
      {plotly ? (
        <Box
          ref={canvas}
          h={height}
          className="plot-canvas"
          role="application"
          aria-label="Plot. Plus and minus zoom, the arrows pan, and 0 resets."
          tabIndex={0}
          onKeyDown={onKeyDown}
        />
      ) : error ? (
        <Failure title="The charts could not be loaded; reload the page" error={error} />
      ) : (
        <Skeleton h={height} />
      )}
    </PlotFrame>
  );
}
