import { Box, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { useLocation } from 'react-router';
import { useViewer } from '../account/viewer';
import { useProjectPlace } from '../projects/pages';
import { ProjectSwitcher } from '../projects/project-switcher';
import classes from './frame.module.css';
import { TENANT_PAGES } from './pages';

export function Breadcrumb(): ReactNode {
  const { tenant } = useViewer();
  const { pathname } = useLocation();
  const { slug, page } = useProjectPlace();
  const label = page?.label ?? TENANT_PAGES[pathname]?.label;
  return (
    <Box component="nav" aria-label="Breadcrumb" miw={0}>
      <ol className={classes.crumbs}>
        <li>
          <Text size="sm" px={8} truncate>
            {tenant}
          </Text>
        </li>
        {slug && (
          <li>
            <ProjectSwitcher slug={slug} path={page?.path} />
          </li>
        )}
        {label && (
          <Box component="li" aria-current="page" visibleFrom="md">
            <Text size="sm" c="dimmed" px={8} truncate>
              {label}
            </Text>
          </Box>
        )}
      </ol>
    </Box>
  );
}
