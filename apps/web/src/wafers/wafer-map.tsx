import { Box, Paper, Text } from '@mantine/core';
import { useState, type KeyboardEvent, type MouseEvent, type ReactNode, type SyntheticEvent } from 'react';
import { useNavigate } from 'react-router';
import { MapPicture, viewBoxOf, type Cell, type Picture } from './map-picture';
import { neighbour, STEPS, type Side } from './wafer-frame';
import classes from './wafers.module.css';

const ARROWS: Record<string, Side | undefined> = {
  ArrowLeft: 'left',
  ArrowRight: 'right',
  ArrowUp: 'up',
  ArrowDown: 'down',
};

const indexAt = ({ target }: SyntheticEvent): number | undefined => {
  const die = (target as Element).closest('[data-die]');
  return die ? Number(die.getAttribute('data-die')) : undefined;
};

/** A map is one tab stop, and the arrow keys move between its dies. It listens for all of them, as they may be thousands. */
export function WaferMap({
  label,
  pixels,
  ...picture
}: Picture & { label: string; pixels: number }): ReactNode {
  const { frame, cells } = picture;
  const navigate = useNavigate();
  const [pointed, setPointed] = useState<number>();
  const moveFocus = (event: KeyboardEvent<SVGSVGElement>): void => {
    if (event.key === 'Escape') setPointed(undefined);
    const [side, from] = [ARROWS[event.key], indexAt(event)];
    if (!side || from === undefined || event.altKey || event.metaKey) return;
    event.preventDefault();
    const points = cells.map(frame.place);
    const next = neighbour(points, points[from], STEPS[side]);
    event.currentTarget.querySelector<SVGElement>(`[data-die="${next}"]`)?.focus();
  };
  const follow = (event: MouseEvent): void => {
    const link = cells[indexAt(event) ?? -1]?.link;
    if (!link || event.ctrlKey || event.metaKey || event.shiftKey || event.altKey) return;
    event.preventDefault();
    void navigate(link, { preventScrollReset: link.startsWith('?') });
  };
  const [point, leave] = [(event: SyntheticEvent) => setPointed(indexAt(event)), () => setPointed(undefined)];
  const cell: Cell | undefined = cells[pointed ?? -1];
  return (
    <Box pos="relative" className={classes.map} onFocus={point} onBlur={leave}>
      <svg
        role="group"
        aria-label={label}
        viewBox={viewBoxOf(frame)}
        onKeyDown={moveFocus}
        onClick={follow}
        onPointerOver={point}
        onPointerLeave={leave}
      >
        <MapPicture {...picture} pixels={pixels} isLive />
      </svg>
      {cell && <Readout cell={cell} frame={frame} />}
    </Box>
  );
}

/** It leans towards the wafer's centre, so that it stays within the map. */
function Readout({ cell, frame }: { cell: Cell; frame: Picture['frame'] }): ReactNode {
  const { x, y } = frame.place(cell);
  const isAbove = y > -frame.half / 2;
  const percent = (offset: number): number => 50 + (50 * offset) / frame.half;
  return (
    <Paper
      className={classes.readout}
      shadow="md"
      px="xs"
      py={6}
      left={`${percent(x)}%`}
      top={`${percent(y + (isAbove ? -0.5 : 0.5) * frame.dieHeight)}%`}
      style={{ transform: `translate(${-percent(x)}%, ${isAbove ? 'calc(-100% - 6px)' : '6px'})` }}
      aria-hidden
    >
      <Text size="xs" c="dimmed">
        Die ({cell.x}, {cell.y})
      </Text>
      <Text size="sm" fw={600}>
        {cell.reading}
      </Text>
      {cell.remarks.map(({ note }, i) => (
        <Text key={i} size="xs" className="break-anywhere">
          {note}
        </Text>
      ))}
    </Paper>
  );
}
