import { waferGeometry } from '@waferline/analysis';
import { indexOfDie, NO_DIES, type Reading, type StampedWafer } from '@waferline/catalogue';
import type { WaferLayout } from './wafers.types';

/** Several times faster than Array.from. */
function listOf(numbers: Int32Array): number[] {
  const list = new Array<number>(numbers.length);
  for (let i = 0; i < list.length; i++) list[i] = numbers[i];
  return list;
}

export async function layoutsOf(reading: Reading, wafers: StampedWafer[]): Promise<WaferLayout[]> {
  const maps = await reading.mapsOf(wafers);
  return wafers.map(({ lot, wafer, measured }, i) => {
    const dies = measured ?? NO_DIES;
    const { sites, pitch, centre, ...sides } = waferGeometry(
      { lot, wafer },
      maps[i] ?? undefined,
      reading.directory.settings,
    );
    const others = sites.filter(({ x, y }) => indexOfDie(dies, x, y) < 0);
    return {
      lot,
      wafer,
      x: listOf(dies.x),
      y: listOf(dies.y),
      otherX: others.map((site) => site.x),
      otherY: others.map((site) => site.y),
      ...sides,
      pitchX: pitch?.x,
      pitchY: pitch?.y,
      centreX: centre?.x,
      centreY: centre?.y,
    };
  });
}
