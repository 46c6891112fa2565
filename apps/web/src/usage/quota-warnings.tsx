import { Alert, Anchor } from '@mantine/core';
import { IconAlertTriangle } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { useUsage, type Quota } from './use-usage';

export const STATE_COLOURS = { ok: undefined, near: 'yellow', full: 'red' };

export function QuotaAlert({ quota, children }: { quota: Quota; children?: ReactNode }): ReactNode {
  if (!quota.warning) return null;
  return (
    <Alert
      color={STATE_COLOURS[quota.state]}
      icon={<IconAlertTriangle />}
      title={`${quota.label}: ${quota.state === 'full' ? 'no room left' : 'near the limit'}`}
    >
      {quota.warning} {children}
    </Alert>
  );
}

/** For a page on which more of these things are added. `after` is whatever changes when they have been. */
export function QuotaWarnings({ of, after }: { of: Quota['name'][]; after?: unknown }): ReactNode {
  const quotas = useUsage(after).data?.quotas.filter(({ name }) => of.includes(name));
  return quotas?.map((quota) => (
    <QuotaAlert key={quota.name} quota={quota}>
      <Anchor component={Link} to="/usage" inherit c="inherit" underline="always">
        See the usage
      </Anchor>
    </QuotaAlert>
  ));
}
