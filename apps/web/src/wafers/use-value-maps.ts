import { useMemo } from 'react';
import type { Exports } from '../charts/export-menu';
import { dieLink } from '../dies/die-link';
import { useProject } from '../projects/project';
import { labelOf, pictureOf, tableOf, type MapDie, type ValueMap } from './cells';
import { colourScale, type ColourScale } from './colour-scale';
import { framesOf, noteOf } from './frames';
import { keysOf, type MapKey } from './legend';
import { imageOfMaps } from './map-sheet';
import { briefFigures, figuresText } from './statistics';
import { diesOf, type MappedWafer, type WaferValues } from './use-wafer-values';

export const SCALES = { shared: 'Shared', wafer: 'Per wafer', full: 'Full range' };
export type ScaleKind = keyof typeof SCALES;

export type WaferValueMap = ValueMap & MappedWafer;

export interface ValueMaps {
  maps: WaferValueMap[];
  keys: MapKey[];
  /** Undefined where each map has its own. */
  scale?: ColourScale;
  note: string;
  exports: Exports;
}

export function useValueMaps({ wafers, choice }: WaferValues, kind: ScaleKind): ValueMaps {
  const { slug, outputOf } = useProject();
  const { label, unit } = outputOf(choice.parameter);
  return useMemo(() => {
    const { device, setup, parameter } = choice;
    const dies = wafers.map(diesOf);
    const scaleOf = (own: MapDie[]): ColourScale => {
      const counted = own.filter(({ exclusion }) => exclusion === undefined);
      const valuesOf = (some: MapDie[]): number[] => some.flatMap(({ value }) => value ?? []);
      const ordinary = kind === 'full' ? undefined : valuesOf(counted.filter(({ outlier }) => !outlier));
      return colourScale(valuesOf(counted), unit, ordinary);
    };
    const scale = kind === 'wafer' && wafers.length > 1 ? undefined : scaleOf(dies.flat());
    const frames = framesOf(wafers.map(({ layout }) => layout));
    const maps = wafers.map((wafer, i): WaferValueMap => {
      const place = { lot: wafer.layout.lot, wafer: wafer.layout.wafer, device, setup, parameter };
      return {
        ...wafer,
        unit,
        frame: frames[i],
        dies: dies[i],
        scale: scale ?? scaleOf(dies[i]),
        linkOf: ({ x, y }) => dieLink(slug, { ...place, x, y }),
      };
    });
    const [keys, note, title] = [keysOf(maps), noteOf(frames), `${label} of ${device}`];
    const exports: Exports = {
      title,
      name: [slug, choice.lot, choice.wafer, device, parameter].filter(Boolean).join('-'),
      table: () => tableOf(maps, { name: parameter, unit }),
      image: () =>
        imageOfMaps({
          title: `${parameter} of ${device}, setup ${setup}${choice.bins ? `, bins ${choice.bins.join(', ')}` : ''}`,
          maps: maps.map((map) => ({
            picture: pictureOf(map),
            captions: [
              labelOf(map.layout) + (map.stale ? ' (out of date)' : ''),
              figuresText(briefFigures(map.statistics, unit, map.dies.length)),
            ],
            scale: scale ? undefined : map.scale,
          })),
          ...{ keys, scale, note },
        }),
    };
    return { maps, keys, scale, note, exports };
  }, [wafers, choice, kind, slug, label, unit]);
}
