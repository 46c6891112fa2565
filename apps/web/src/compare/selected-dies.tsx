import { Anchor, Box } from '@mantine/core';
import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { dieLink } from '../dies/die-link';
import { useProject } from '../projects/project';
import { formatValue } from '../quantities/format-value';
import { Symbols } from '../quantities/symbols';
import { DataTable } from '../shared/data-table';
import { PAGE_SIZE, Pager } from '../shared/pager';
import { Section } from '../shared/section';
import { useCursorPages } from '../shared/use-cursor-pages';
import { placeKey, placeName } from './die-selection';
import { pointsOf, type Scene } from './scene';
import type { Figures } from './use-figures';

export const SELECTED_DIES_ID = 'selected-dies';

export function SelectedDies({
  scene: { xAxis, yAxis },
  selected,
}: {
  scene: Scene;
  selected: Figures;
}): ReactNode {
  const { slug } = useProject();
  const pages = useCursorPages();
  const dies = pointsOf(selected.values);
  if (dies.length === 0) return null;
  const index = Math.min(pages.index, Math.ceil(dies.length / PAGE_SIZE) - 1);
  const nodes = dies.slice(index * PAGE_SIZE, (index + 1) * PAGE_SIZE);
  const across = new Map(pointsOf(selected.pairs).map(({ die, x }) => [placeKey(die), x]));
  const { device, setup, parameter } = selected.question.y;
  return (
    <Box
      id={SELECTED_DIES_ID}
      tabIndex={-1}
      miw={{ xl: 440 }}
      style={{ outline: 'none', scrollMarginTop: 72 }}
    >
      <Section title="Selected dies" description={selected.values.thinning}>
        <DataTable
          label="Selected dies"
          rows={nodes}
          rowKey={({ die }) => placeKey(die)}
          columns={[
            {
              head: 'Die',
              cell: ({ die }) => (
                <Anchor inherit component={Link} to={dieLink(slug, { ...die, device, setup, parameter })}>
                  {placeName(die)}
                </Anchor>
              ),
            },
            {
              head: <Symbols>{yAxis.label}</Symbols>,
              alignRight: true,
              cell: ({ y }) => formatValue(y, yAxis.unit),
            },
            {
              head: <Symbols>{xAxis.label}</Symbols>,
              alignRight: true,
              // The two samples differ, so a gap would not mean that the die lacks the value.
              hidden: Boolean(selected.pairs.thinning),
              cell: ({ die }) => {
                const value = across.get(placeKey(die));
                return value === undefined ? '–' : formatValue(value, xAxis.unit);
              },
            },
          ]}
        />
        <Pager
          pages={{ ...pages, index }}
          page={{
            nodes,
            totalCount: dies.length,
            pageInfo: { hasNextPage: (index + 1) * PAGE_SIZE < dies.length, endCursor: String(index + 1) },
          }}
          loading={false}
        />
      </Section>
    </Box>
  );
}
