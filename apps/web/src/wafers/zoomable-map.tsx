import { ActionIcon, Box } from '@mantine/core';
import { IconZoomIn, IconZoomOut } from '@tabler/icons-react';
import { useLayoutEffect, useRef, type ReactNode } from 'react';
import { useSelection } from '../shared/use-selection';
import type { Picture } from './map-picture';
import { WaferMap } from './wafer-map';
import classes from './wafers.module.css';

const ZOOMS = [1, 2, 4, 8];
const PIXELS = 560;

function useZoom(): [number, (zoom: number) => void] {
  const [wished, select] = useSelection();
  const zoom = ZOOMS.find((one) => String(one) === wished.zoom) ?? 1;
  return [zoom, (next) => select({ zoom: next === 1 ? undefined : String(next) })];
}

export function MapZoomTools(): ReactNode {
  const [zoom, setZoom] = useZoom();
  const tool = (label: string, to: number, icon: ReactNode): ReactNode => (
    <ActionIcon
      variant="subtle"
      color="gray"
      bg="transparent"
      aria-label={label}
      title={label}
      disabled={!ZOOMS.includes(to)}
      onClick={() => setZoom(to)}
    >
      {icon}
    </ActionIcon>
  );
  return (
    <>
      {tool('Zoom in', 2 * zoom, <IconZoomIn size={16} />)}
      {tool('Zoom out', zoom / 2, <IconZoomOut size={16} />)}
    </>
  );
}

/** One wafer, as large as the window allows. Zoomed in, it scrolls, and follows the die that has the focus. */
export function ZoomableMap(map: Picture & { label: string }): ReactNode {
  const [zoom] = useZoom();
  const view = useRef<HTMLDivElement>(null);
  /** The point at the middle of the view, as shares of the map. Zooming keeps it there. */
  const middle = useRef({ x: 0.5, y: 0.5 });
  useLayoutEffect(() => {
    if (!view.current) return;
    const { scrollWidth, scrollHeight, clientWidth, clientHeight } = view.current;
    const { x, y } = middle.current;
    view.current.scrollTo(x * scrollWidth - clientWidth / 2, y * scrollHeight - clientHeight / 2);
  }, [zoom]);
  return (
    <Box
      ref={view}
      className={classes.large}
      style={{ overflow: zoom > 1 ? 'auto' : 'visible' }}
      onScroll={({ currentTarget: box }) => {
        middle.current = {
          x: (box.scrollLeft + box.clientWidth / 2) / box.scrollWidth,
          y: (box.scrollTop + box.clientHeight / 2) / box.scrollHeight,
        };
      }}
    >
      <Box w={`${100 * zoom}%`}>
        <WaferMap {...map} pixels={PIXELS * zoom} />
      </Box>
    </Box>
  );
}
