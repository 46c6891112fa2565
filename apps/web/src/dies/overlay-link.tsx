import { Button } from '@mantine/core';
import { IconChartArcs } from '@tabler/icons-react';
import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { useProject } from '../projects/project';
import { selectionOf, setupsQuery, type SetupAddress } from './measured-setups';

/** Only for a setup with network parameters. */
export function OverlayLink({ here }: { here: SetupAddress }): ReactNode {
  const { slug } = useProject();
  const { data } = useQuery(setupsQuery(slug, { ...here, withNetwork: true }));
  if (!data?.length) return null;
  return (
    <Button
      variant="default"
      component={Link}
      to={`/projects/${slug}/overlay?${new URLSearchParams(selectionOf(here))}`}
      leftSection={<IconChartArcs size={16} />}
    >
      Overlay S-parameters
    </Button>
  );
}
