import { Box, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { useLocation } from 'react-router';
import { TenantSwitcher } from '../account/tenant-switcher';
import { useProjectPlace } from '../projects/pages';
import { ProjectSwitcher } from '../projects/project-switcher';
import classes from './frame.module.css';
import { tenantPageAt } from './pages';

export function Breadcrumb(): ReactNode {
  const { pathname } = useLocation();
  const { slug, page } = useProjectPlace();
  const label = page?.label ?? tenantPageAt(pathname)?.label;
  return (
    <Box component="nav" aria-label="Breadcrumb" miw={0}>
      <ol className={classes.crumbs}>
        <li>
          <TenantSwitcher />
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
