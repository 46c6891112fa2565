import { positionKey, type Position } from '@waferline/rf-core';
import { positionsOf, type Layout } from './layout';
import { frameOf, type Frame } from './wafer-frame';

/**
 * Wafers that show no more than their measured dies share those of their lot, so that a position is in the same place
 * on each, and one that was probed in part is not drawn smaller.
 */
export function framesOf(layouts: Layout[]): Frame[] {
  const byLot = new Map<string, Map<string, Position>>();
  const groupOf = ({ lot, xAxis, yAxis }: Layout): string => [lot, xAxis, yAxis].join('\n');
  for (const layout of layouts) {
    const known = byLot.get(groupOf(layout)) ?? new Map<string, Position>();
    for (const die of positionsOf(layout.x, layout.y)) known.set(positionKey(die), die);
    byLot.set(groupOf(layout), known);
  }
  return layouts.map((layout) => {
    const { x, y, otherX, otherY } = layout;
    const shared = byLot.get(groupOf(layout))?.values() ?? [];
    return frameOf(
      layout,
      otherX.length > 0 ? positionsOf([...x, ...otherX], [...y, ...otherY]) : [...shared],
    );
  });
}

/** What holds for all of these drawings, or else how to tell them apart. */
export function noteOf(frames: Frame[]): string {
  const notes = new Set(frames.map(({ note }) => note));
  return notes.size === 1
    ? frames[0].note
    : 'The wafers differ in what is known of their size and orientation. A dashed outline is an estimate, and a notch is drawn only where it is stated.';
}
