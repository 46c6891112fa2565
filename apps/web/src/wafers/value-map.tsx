import { memo, useMemo, type ReactNode } from 'react';
import { labelOf, pictureOf, type ValueMap } from './cells';
import { WaferMap } from './wafer-map';

/** Its cells are made only when it is drawn. */
export const ValueMapView = memo(function ValueMapView({
  map,
  pixels,
}: {
  map: ValueMap;
  pixels: number;
}): ReactNode {
  const picture = useMemo(() => pictureOf(map), [map]);
  return <WaferMap {...picture} label={labelOf(map.layout)} pixels={pixels} />;
});
