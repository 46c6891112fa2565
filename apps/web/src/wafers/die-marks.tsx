import type { ReactNode } from 'react';

/** Each has the light scheme's colour as its fallback, which is what a saved picture takes. */
export const PAINT = {
  wafer: 'var(--wafer, #eef0f4)',
  paper: 'var(--mantine-color-body, #ffffff)',
  faint: 'var(--unmeasured, #d5d9df)',
  quiet: 'var(--mantine-color-dimmed, #5f6772)',
  strong: 'var(--mantine-color-bright, #000000)',
};

export const line = (stroke: string, strokeWidth: number): object => ({
  stroke,
  strokeWidth,
  vectorEffect: 'non-scaling-stroke',
});

export interface DieSize {
  dieWidth: number;
  dieHeight: number;
}

export interface DieLook {
  /** Undefined for a die without a value. */
  colour?: string;
  flagged?: boolean;
  outlier?: boolean;
  excluded?: boolean;
}

const GAP = 0.06;

/** Around the origin, as are the marks below. */
export function dieBox({
  dieWidth,
  dieHeight,
}: DieSize): Record<'x' | 'y' | 'width' | 'height' | 'rx', number> {
  const gap = GAP * Math.min(dieWidth, dieHeight);
  const [width, height] = [dieWidth - gap, dieHeight - gap];
  return { x: -width / 2, y: -height / 2, width, height, rx: gap };
}

/** `flagSize` is a share of the die's shorter side. */
export function DieShape({
  look,
  size,
  flagSize,
}: {
  look: DieLook;
  size: DieSize;
  flagSize: number;
}): ReactNode {
  const box = dieBox(size);
  const shorter = Math.min(box.width, box.height);
  const [arm, flag] = [0.32 * shorter, flagSize * shorter];
  if (look.excluded || !look.colour)
    return (
      <>
        <rect {...box} fill={PAINT.paper} {...line(PAINT.quiet, 0.75)} />
        {look.excluded && (
          <path
            d={`M${-arm} ${-arm}L${arm} ${arm}M${-arm} ${arm}L${arm} ${-arm}`}
            {...line(PAINT.strong, 1.75)}
          />
        )}
      </>
    );
  return (
    <>
      <rect {...box} fill={look.colour} />
      {look.flagged && (
        <path d={`M${-box.x} ${box.y}v${flag}l${-flag} ${-flag}z`} fill="#f76707" {...line('white', 0.75)} />
      )}
    </>
  );
}

/** Dark within light, so that it shows on every colour of a scale. */
export function OutlierRing({ radius }: { radius: number }): ReactNode {
  return (
    <g fill="none" pointerEvents="none">
      <circle r={radius} {...line('white', 4.5)} />
      <circle r={radius} {...line('black', 2)} />
    </g>
  );
}
