import { ActionIcon, Button } from '@mantine/core';
import { IconZoomIn, IconZoomOut } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { ZOOM_IN, ZOOM_OUT, type Move } from './zoom';

interface Props {
  isZoomed: boolean;
  onMove(move: Move): void;
  onReset(): void;
}

export function ZoomTools({ isZoomed, onMove, onReset }: Props): ReactNode {
  const look = { variant: 'subtle', color: 'gray' };
  return (
    <>
      {isZoomed && (
        <Button
          variant="default"
          size="compact-xs"
          mr={4}
          title="Or double-click, or press 0"
          onClick={onReset}
        >
          Reset zoom
        </Button>
      )}
      <ActionIcon
        {...look}
        aria-label="Zoom in"
        title="Zoom in (+), or drag a box. The arrow keys pan."
        onClick={() => onMove(ZOOM_IN)}
      >
        <IconZoomIn size={16} />
      </ActionIcon>
      <ActionIcon {...look} aria-label="Zoom out" title="Zoom out (−)" onClick={() => onMove(ZOOM_OUT)}>
        <IconZoomOut size={16} />
      </ActionIcon>
    </>
  );
}
