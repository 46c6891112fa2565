import { useCallback, type ReactNode } from 'react';
import type { Scheme } from '../charts/inks';
import { Plot } from '../charts/plot';
import type { DieSelection } from './die-selection';
import type { LinkedView } from './figures/marks';
import type { Scene } from './scene';

interface Props {
  view: LinkedView;
  scene: Scene;
  height: number;
  aside?: ReactNode;
  onSelect(selection?: DieSelection): void;
}

export function LinkedPlot({ view, scene, onSelect, ...others }: Props): ReactNode {
  const figure = useCallback((scheme: Scheme) => view.figure(scene, scheme), [view, scene]);
  const { device, setup, parameter } = scene.all.question.y;
  return (
    <Plot
      {...others}
      title={view.title}
      name={[device, setup, parameter, view.title.toLowerCase().replace(' ', '-')].join('-')}
      note={view.note(scene)}
      figure={figure}
      table={() => view.table(scene)}
      onPoint={({ customdata }) => onSelect(customdata as DieSelection)}
      onSelect={(made) => onSelect(made?.range && view.dragged(scene, made.range))}
    />
  );
}
