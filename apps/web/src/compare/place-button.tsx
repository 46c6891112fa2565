import { Button, useComputedColorScheme } from '@mantine/core';
import type { ReactNode } from 'react';
import classes from './compare.module.css';
import { holds, placeName, toggled, type DieSelection, type Place } from './die-selection';
import { covers, lookOf, type Scene } from './scene';

export interface Linked {
  scene: Scene;
  selection: DieSelection | undefined;
  onSelect(selection?: DieSelection): void;
}

/** A lot or wafer in its colour. Pressing it adds it to the selection, or takes it away. */
export function PlaceButton({ place, scene, selection, onSelect }: Linked & { place: Place }): ReactNode {
  const scheme = useComputedColorScheme();
  const series = scene.series.find((one) => covers(one.place, place));
  const look = series && lookOf(series, scheme);
  const isHeld = holds(selection, place);
  return (
    <Button
      size="compact-sm"
      fw={500}
      variant={isHeld ? 'light' : 'subtle'}
      color={isHeld ? undefined : 'gray'}
      c={isHeld ? undefined : 'var(--mantine-color-text)'}
      aria-pressed={isHeld}
      leftSection={
        look && (
          <span
            aria-hidden
            className={classes.swatch}
            data-glyph={look.glyph}
            style={{ color: look.colour }}
          />
        )
      }
      styles={{ section: { marginInlineEnd: 6 } }}
      onClick={() => onSelect(toggled(selection, place))}
    >
      {placeName(place)}
    </Button>
  );
}
