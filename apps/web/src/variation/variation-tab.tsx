import { Button, Group, SegmentedControl } from '@mantine/core';
import { IconChartCandle, IconDownload } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { BinPicker } from '../maps/bin-picker';
import { NoResults } from '../projects/no-results';
import { useProject } from '../projects/project';
import { useSelection } from '../shared/use-selection';
import { Comparison } from './comparison';
import { GoldenDie, GoldenParameterPicker } from './golden-die';
import { InDepth } from './in-depth';
import { Limits } from './limits';
import { SubjectPickers, useSubject, useSubjectLink } from '../quantities/subject';

const VIEWS = [
  {
    value: 'depth',
    label: 'In depth',
    Body: InDepth,
    fields: ['parameter', 'device', 'setup'],
    file: 'variation-wafers.csv',
  },
  {
    value: 'compare',
    label: 'Side by side',
    Body: Comparison,
    fields: ['parameter', 'device'],
    file: 'variation.csv',
  },
  { value: 'limits', label: 'Limits', Body: Limits, fields: [], file: 'capability.csv' },
  { value: 'golden', label: 'Golden die', Body: GoldenDie, fields: [], file: 'golden-dies.csv' },
] as const;

export function VariationTab(): ReactNode {
  return useProject().parameters.length > 0 ? <Variation /> : <NoResults />;
}

function Variation(): ReactNode {
  const { slug } = useProject();
  const [{ view: wished, bins, parameters }, select] = useSelection();
  const { subject } = useSubject();
  const compareLink = useSubjectLink('compare');
  const { value, Body, fields, file } = VIEWS.find((view) => view.value === wished) ?? VIEWS[0];
  const search = new URLSearchParams({
    ...(bins && { bins }),
    ...(value === 'golden' && parameters && { parameters }),
  });
  return (
    <>
      <Group align="end" gap="sm" mih={61}>
        <SegmentedControl
          aria-label="View"
          data={VIEWS.map((view) => ({ value: view.value, label: view.label }))}
          value={value}
          onChange={(view) => select({ view })}
        />
        <SubjectPickers fields={fields} />
        {value === 'golden' && <GoldenParameterPicker />}
        <BinPicker />
        <Group gap="xs" ml="auto">
          {value === 'depth' && (
            <Button
              component={Link}
              to={compareLink}
              variant="default"
              leftSection={<IconChartCandle size={16} />}
            >
              Compare lots
            </Button>
          )}
          <Button
            component="a"
            variant="default"
            title={`Download ${file}`}
            href={`/api/v1/projects/${slug}/${file}?${search}`}
            download={`${slug}-${file}`}
            leftSection={<IconDownload size={16} />}
          >
            CSV
          </Button>
        </Group>
      </Group>
      <Body subject={subject} />
    </>
  );
}
