import { ActionIcon, Menu } from '@mantine/core';
import { IconDownload } from '@tabler/icons-react';
import type { ParameterKind } from '@waferline/rf-core';
import { Fragment, type ReactNode } from 'react';
import { useProject } from '../projects/project';
import { stageName } from './looks';
import type { Curve } from './use-curves';

export function TraceDownloads({
  curves,
  bias,
  kind,
}: {
  curves: Curve[];
  bias: string;
  kind: ParameterKind;
}): ReactNode {
  const { slug } = useProject();
  const link = ({ request }: Curve, extension: string, more: object): { href: string; download: string } => {
    const entries = Object.entries({ ...request, ...more }).filter(([, value]) => value !== undefined);
    const { lot, wafer, x, y, device, setup, stage } = request;
    return {
      href: `/api/v1/projects/${slug}/sweeps.${extension}?${new URLSearchParams(entries.map(([name, value]) => [name, String(value)]))}`,
      download: `${lot}_W${wafer}_X${x}_Y${y}_${device}_${setup}_${stage}.${extension}`,
    };
  };
  const available = curves.filter(({ byBias }) => byBias.size > 0);
  if (available.length === 0) return null;
  return (
    <Menu position="bottom-end" shadow="md">
      <Menu.Target>
        <ActionIcon size="sm" variant="subtle" color="gray" aria-label={`Download ${curves[0].name}`}>
          <IconDownload size={14} />
        </ActionIcon>
      </Menu.Target>
      <Menu.Dropdown>
        {available.map((curve) => {
          const sweep = curve.byBias.get(bias)?.index;
          return (
            <Fragment key={curve.stage}>
              <Menu.Label>{stageName(curve)}</Menu.Label>
              {sweep !== undefined && (
                <Menu.Item component="a" {...link(curve, 's2p', { sweep })}>
                  Touchstone at this bias
                </Menu.Item>
              )}
              <Menu.Item component="a" {...link(curve, 'csv', { parameters: kind })}>
                CSV of {kind} at every bias
              </Menu.Item>
            </Fragment>
          );
        })}
      </Menu.Dropdown>
    </Menu>
  );
}
