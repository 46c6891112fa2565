import {
  Box,
  Button,
  Flex,
  Group,
  Input,
  MultiSelect,
  SegmentedControl,
  SimpleGrid,
  Stack,
  VisuallyHidden,
} from '@mantine/core';
import { useViewportSize } from '@mantine/hooks';
import { IconChartHistogram, IconDownload } from '@tabler/icons-react';
import { useMemo, type ReactNode } from 'react';
import { Link } from 'react-router';
import { BinPicker, useBins } from '../maps/bin-picker';
import { NoResults } from '../projects/no-results';
import { useProject } from '../projects/project';
import { NothingCounted } from '../quantities/nothing-counted';
import { SubjectPickers, useSubjectLink, useSubject } from '../quantities/subject';
import { Failure } from '../shared/failure';
import { distinctNames } from '../shared/names';
import { choose, useSelection } from '../shared/use-selection';
import { Waiting } from '../shared/waiting';
import { AgainstPickers, useAgainst } from './against';
import classes from './compare.module.css';
import { addressOf, placesIn, placesText, selectionIn, type DieSelection } from './die-selection';
import { BOX_PLOT } from './figures/box-plot';
import { HISTOGRAM } from './figures/histogram';
import { SCATTER } from './figures/scatter';
import { TREND } from './figures/trend';
import { LinkedPlot } from './linked-plot';
import { sceneOf, type Scene } from './scene';
import { SelectedDies } from './selected-dies';
import { SelectionBar } from './selection-bar';
import { StatisticsTable } from './statistics-table';
import { useFigures } from './use-figures';

/** In pixels: what the page holds above the plots, and a card around each. */
const ABOVE = 222;
const CARD = 85;

/** Two rows of plots fill the window. */
function usePlotHeight(): number {
  const height = useViewportSize().height || window.innerHeight;
  return Math.round(Math.min(Math.max((height - ABOVE) / 2 - CARD, 170), 380));
}

export function ComparePage(): ReactNode {
  return useProject().parameters.length > 0 ? <Compare /> : <NoResults />;
}

function Compare(): ReactNode {
  const { wafers, outputOf } = useProject();
  const [wished, select] = useSelection();
  const { quantity: y } = useSubject();
  const against = useAgainst(y);
  const offered = distinctNames(wafers.map(({ lot }) => lot));
  const lots = placesIn(wished.lots)?.map(({ lot }) => lot);
  const by = choose(['lot', 'wafer'], wished.by, (lots ?? offered).length > 1 ? 'lot' : 'wafer');
  const selection = selectionIn(wished);
  const question = { x: against.quantity, y, lots, bins: useBins() };
  const { all, selected, selectionError, isBehind } = useFigures(question, selection);
  const scene = useMemo(
    () => all.data && sceneOf({ wafers, outputOf }, all.data, selected, by),
    [wafers, outputOf, all.data, selected, by],
  );
  const height = usePlotHeight();
  const onSelect = (made?: DieSelection): void => select({ ...addressOf(made), after: undefined });
  const variationLink = useSubjectLink('variation');
  return (
    <Stack gap="xs" mt={-8}>
      <Group align="end" gap="sm">
        <SubjectPickers fields={['parameter', 'device', 'setup', 'unit']} />
        <MultiSelect
          label="Lots"
          miw={150}
          maw={380}
          searchable={offered.length > 8}
          placeholder={lots ? undefined : 'All lots'}
          data={distinctNames([...offered, ...(lots ?? [])])}
          value={lots ?? []}
          onChange={(chosen) => select({ lots: placesText(chosen.map((lot) => ({ lot }))) })}
        />
        <BinPicker />
        <Input.Wrapper label="Compare" labelElement="div">
          <SegmentedControl
            display="flex"
            aria-label="Compare"
            data={[
              { value: 'lot', label: 'Lots' },
              { value: 'wafer', label: 'Wafers' },
            ]}
            value={by}
            onChange={(value) => select({ by: value })}
          />
        </Input.Wrapper>
      </Group>
      <Failure title="The selection could not be found" error={selectionError} />
      {!scene ? (
        <Waiting query={all} />
      ) : !scene.all.whole.rows.at(0)?.n ? (
        <NothingCounted />
      ) : (
        <Stack gap="xs" className={classes.figures} aria-busy={isBehind}>
          <VisuallyHidden component="h2">Linked views</VisuallyHidden>
          <SelectionBar {...{ scene, selection, onSelect }} />
          <SimpleGrid cols={{ base: 1, md: 2 }} spacing="xs">
            {[BOX_PLOT, HISTOGRAM, TREND, SCATTER].map((view) => (
              <LinkedPlot
                key={view.title}
                {...{ view, scene, height, onSelect }}
                aside={view === SCATTER && <AgainstPickers choices={against} />}
              />
            ))}
          </SimpleGrid>
          <Flex gap="xs" direction={{ base: 'column', xl: 'row' }} align={{ xl: 'start' }}>
            <Box flex={1} miw={0}>
              <StatisticsTable
                {...{ scene, selection, onSelect }}
                actions={
                  <Group gap="xs">
                    <Button
                      size="xs"
                      variant="default"
                      component={Link}
                      to={variationLink}
                      leftSection={<IconChartHistogram size={14} />}
                    >
                      Variance and Cpk
                    </Button>
                    <StatisticsFile scene={scene} />
                  </Group>
                }
              />
            </Box>
            {selected && <SelectedDies scene={scene} selected={selected} />}
          </Flex>
        </Stack>
      )}
    </Stack>
  );
}

function StatisticsFile({ scene: { all, by } }: { scene: Scene }): ReactNode {
  const { slug } = useProject();
  const { y, lots = [], bins } = all.question;
  const search = new URLSearchParams({ ...y, by, ...(bins && { bins: bins.join() }) });
  for (const lot of lots) search.append(lots.length > 1 ? 'lots' : 'lot', lot);
  return (
    <Button
      size="xs"
      variant="default"
      component="a"
      href={`/api/v1/projects/${slug}/statistics.csv?${search}`}
      download={`${slug}-${y.parameter}-statistics.csv`}
      leftSection={<IconDownload size={14} />}
    >
      statistics.csv
    </Button>
  );
}
