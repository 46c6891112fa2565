import { Divider, Paper, SimpleGrid, Skeleton, Stack, Text, VisuallyHidden } from '@mantine/core';
import { useDebouncedCallback, useViewportSize } from '@mantine/hooks';
import { IconChartArcs } from '@tabler/icons-react';
import { useDeferredValue, useMemo, useState, type ReactNode } from 'react';
import { useProject } from '../projects/project';
import { Empty } from '../shared/empty';
import { countOf } from '../shared/format';
import { choose, currentSelection, useSelection } from '../shared/use-selection';
import { Waiting } from '../shared/waiting';
import { inSweepOrder, usualBias } from './bias';
import { BiasSlider, biasText } from './bias-slider';
import { ElementPlot } from './element-plot';
import classes from './overlay.module.css';
import { capped, MOST_TRACES, nameTraces, readTraces } from './trace';
import { TraceList } from './trace-list';
import { TracePicker } from './trace-picker';
import { SETS, useChoices, type Choices } from './use-choices';
import { useCurves, type Curve } from './use-curves';
import { useModel } from './use-model';
import { STAGES, stagesOf, viewOf } from './view';
import { ViewControls } from './view-controls';

/** The slider does not wait for the address, and a drag leaves one entry in the history. */
const SETTLE_MS = 250;

export function OverlayPage(): ReactNode {
  const { summary } = useProject();
  const query = useChoices();
  if (query.data === undefined) return <Waiting query={query} />;
  if (query.data) return <Overlay choices={query.data} />;
  return (
    <Empty icon={IconChartArcs} title="No S-parameters to overlay">
      {summary.files > 0 ? 'None of the files in this project holds a network. ' : ''}
      Upload Touchstone, MDM, CITI or MDIF files, and compare their devices, dies and wafers here.
    </Empty>
  );
}

function useBias(curves: Curve[]): {
  biases: string[];
  bias: string | undefined;
  setBias(bias: string): void;
} {
  const [{ bias: wished }, select] = useSelection();
  const [moved, setMoved] = useState<{ from: (string | undefined)[]; to: string }>();
  if (moved && (wished === moved.to || !moved.from.includes(wished))) setMoved(undefined);
  const write = useDebouncedCallback((bias: string) => select({ bias }), SETTLE_MS);
  const { biases, usual } = useMemo(() => {
    const all = curves.map(({ byBias }) => byBias);
    // A bias that a link names stays on offer though no trace has it: another is never shown in its place.
    const keys = new Set([
      ...all.flatMap((one) => [...one.keys()]),
      ...(wished === undefined ? [] : [wished]),
    ]);
    const ordered = inSweepOrder([...keys]);
    return { biases: ordered, usual: usualBias(ordered, all) };
  }, [curves, wished]);
  return {
    biases,
    bias: moved?.to ?? wished ?? usual,
    setBias(to) {
      // The move before may be in the address and not yet rendered; its arrival must not undo this one.
      setMoved({ from: [wished, currentSelection().bias], to });
      write(to);
    },
  };
}

function Overlay({ choices }: { choices: Choices }): ReactNode {
  const [wished] = useSelection();
  const set = wished.traces === undefined ? choose(SETS, wished.set) : 'chosen';
  const all = useMemo(
    () => (set === 'chosen' ? readTraces(wished.traces ?? '') : choices[set]),
    [set, wished.traces, choices],
  );
  const traces = useMemo(() => capped(all), [all]);
  const models = useModel();
  const { library, version, section } = models.model ?? {};
  const model = useMemo(
    () => (library !== undefined && version ? { library, version, section } : undefined),
    [library, version, section],
  );
  const stages = useMemo(
    () => stagesOf(wished.stages).filter((stage) => stage !== 'model' || model),
    [wished.stages, model],
  );
  const curves = useCurves(traces, stages, model);
  const { biases, bias, setBias } = useBias(curves);
  const [highlighted, setHighlighted] = useState<number>();
  const scene = useDeferredValue(
    useMemo(
      () => ({ curves, bias: bias ?? '', traces: traces.length, highlighted }),
      [curves, bias, traces, highlighted],
    ),
  );

  const view = viewOf(wished);
  const { elements, ...panel } = view;
  const { shared } = nameTraces(traces);
  const { height: windowHeight } = useViewportSize();
  const height = Math.max(280, elements.length > 2 ? (windowHeight - 420) / 2 : windowHeight - 380);
  const lacking = traces.filter((_, place) =>
    curves.every((curve) => curve.place !== place || (!curve.isLoading && !curve.byBias.has(bias ?? ''))),
  ).length;
  const origins = curves.flatMap(({ stage, origin, notes }) => [
    ...(origin ? [`${STAGES[stage]}: ${origin}.`] : []),
    ...notes,
  ]);
  return (
    <div className={classes.page}>
      <Paper p="sm">
        <Stack gap="sm">
          <TracePicker choices={choices} set={set} traces={traces} />
          {traces.length > 0 && <Divider />}
          <div>
            <Text size="xs" c="dimmed" className="break-anywhere">
              {shared}
            </Text>
            {all.length > traces.length && (
              <Text size="xs" fw={600}>
                An overlay holds up to {MOST_TRACES} traces. These are spread evenly over the {all.length}.
              </Text>
            )}
            <TraceList
              traces={traces}
              curves={scene.curves}
              bias={scene.bias}
              kind={view.kind}
              onHighlight={setHighlighted}
            />
          </div>
        </Stack>
      </Paper>
      <Stack gap="sm">
        <VisuallyHidden component="h2">Plots</VisuallyHidden>
        <ViewControls view={view} stages={stagesOf(wished.stages)} models={models} />
        {bias !== undefined && traces.length > 0 ? (
          <>
            <Paper px="md" py="xs" className={classes.slider}>
              <BiasSlider
                biases={biases}
                bias={bias}
                lack={
                  lacking > 0
                    ? `No data at this bias for ${lacking} of ${countOf(traces.length, 'trace')}`
                    : undefined
                }
                onChange={setBias}
              />
            </Paper>
            <SimpleGrid cols={{ base: 1, md: Math.min(2, elements.length) }} spacing="sm">
              {elements.map((element) => (
                <ElementPlot
                  key={`${element} ${elements.length}`}
                  {...panel}
                  element={element}
                  scene={scene}
                  height={height}
                  subtitle={`${shared}; ${biasText(scene.bias)}`}
                />
              ))}
            </SimpleGrid>
          </>
        ) : curves.some(({ isLoading }) => isLoading) ? (
          <Skeleton h={2 * height} />
        ) : (
          <Empty icon={IconChartArcs} title={traces.length > 0 ? 'Nothing to draw' : 'No traces yet'}>
            {traces.length > 0
              ? 'The list of traces says why.'
              : 'Pick a wafer, die, device and setup, and add the trace.'}
          </Empty>
        )}
        <Text size="xs" c="dimmed" className="break-anywhere">
          {[...new Set(origins), 'Port 1 is the base or gate, and S is against 50 Ω.'].join(' ')}
        </Text>
      </Stack>
    </div>
  );
}
