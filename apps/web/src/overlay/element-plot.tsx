import { memo, useCallback, useMemo, type ReactNode } from 'react';
import type { Scheme } from '../charts/inks';
import { Plot } from '../charts/plot';
import { elementFigure, elementTable, extremesOf, titleOf, type Panel, type Scene } from './element-figure';

interface Props extends Panel {
  scene: Scene;
  subtitle: string;
  height: number;
}

export const ElementPlot = memo(function ElementPlot({
  scene,
  subtitle,
  height,
  ...shown
}: Props): ReactNode {
  const { kind, element, format, isLogFrequency, holdsAxes } = shown;
  const panel = useMemo(
    () => ({ kind, element, format, isLogFrequency, holdsAxes }),
    [kind, element, format, isLogFrequency, holdsAxes],
  );
  const extremes = useMemo(
    () => (panel.holdsAxes ? extremesOf(scene.curves, panel) : []),
    [scene.curves, panel],
  );
  const figure = useCallback(
    (scheme: Scheme, isSaved: boolean) => elementFigure(scene, panel, extremes, scheme, isSaved),
    [scene, panel, extremes],
  );
  return (
    <Plot
      title={titleOf(panel)}
      name={`overlay-${kind}${element}-${format}`}
      subtitle={subtitle}
      height={height}
      figure={figure}
      table={() => elementTable(scene, panel)}
    />
  );
});
