import { Box, Stack, Text, Title } from '@mantine/core';
import type { ResultOf } from 'gql.tada';
import type { ReactNode } from 'react';
import { useNavigate } from 'react-router';
import type { PointLink } from '../charts/chart';
import { ChartGrid } from '../charts/chart-grid';
import { placeKey } from '../compare/die-selection';
import { dieLink } from '../dies/die-link';
import { useProject } from '../projects/project';
import { Section } from '../shared/section';
import { useSelection } from '../shared/use-selection';
import { ValueTable } from '../shared/value-table';
import type { STUDY } from '../studies/study';

/** A die leads to its page, a lot or wafer to its dies among the others, and a bar to its study in depth. */
function useFollow(): (link: PointLink) => void {
  const { slug } = useProject();
  const navigate = useNavigate();
  const [{ bins }, select] = useSelection();
  return ({ lot, wafer, x, y, device, setup, parameter }) => {
    if (device === null || setup === null || parameter === null) return;
    const about = { device, setup, parameter };
    if (lot === null) select({ ...about, view: undefined });
    else if (wafer !== null && x !== null && y !== null)
      void navigate(dieLink(slug, { lot, wafer, x, y, ...about }));
    else {
      const place = {
        on: placeKey({ lot, wafer: wafer ?? undefined }),
        by: wafer === null ? 'lot' : 'wafer',
      };
      void navigate(
        `/projects/${slug}/compare?${new URLSearchParams({ ...about, ...place, ...(bins && { bins }) })}`,
      );
    }
  };
}

export function View({ view, actions }: { view: ResultOf<typeof STUDY>; actions?: ReactNode }): ReactNode {
  const { slug } = useProject();
  const follow = useFollow();
  return (
    <Stack gap="sm" component="section" aria-label={view.title}>
      <div>
        <Title order={2}>{view.title}</Title>
        <Text size="sm" c="dimmed">
          {view.description} {actions}
        </Text>
      </div>
      {view.charts.length > 0 && <ChartGrid charts={view.charts} name={slug} onPoint={follow} />}
      {view.tables.map((table) => (
        <Section key={table.title} title={table.title}>
          <Box
            mah={420}
            tabIndex={0}
            role="group"
            aria-label={`${table.title}, scrolling`}
            style={{ overflowY: 'auto' }}
          >
            <ValueTable table={table} />
          </Box>
        </Section>
      ))}
    </Stack>
  );
}
