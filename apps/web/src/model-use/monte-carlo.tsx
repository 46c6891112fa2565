import { Button, Group, NativeSelect } from '@mantine/core';
import { IconDownload } from '@tabler/icons-react';
import type { VariablesOf } from 'gql.tada';
import type { ReactNode } from 'react';
import { request } from '../api/graphql';
import { Failure } from '../shared/failure';
import { Section } from '../shared/section';
import { useAskedForm } from '../shared/use-asked-form';
import { Draws, MONTE_CARLO } from './draws';
import { NumberField, numberIn, SizeFields, sizeIn, type TypedSize } from './fields';
import { linkTo, useAnswer, useModelChoice } from './model';
import { Remarks } from './remarks';

const DRAWN = [
  { value: 'pairs', label: 'Pairs' },
  { value: 'instances', label: 'Instances' },
];

export function MonteCarlo({ kind, start }: { kind: string; start: TypedSize }): ReactNode {
  const choice = useModelChoice(kind);
  const [typed, form] = useAskedForm('draw');
  const question: VariablesOf<typeof MONTE_CARLO>['request'] | undefined = typed && {
    samples: numberIn(typed.samples),
    seed: numberIn(typed.seed),
    of: typed.of === 'pairs' ? 'pairs' : 'instances',
    ...sizeIn(typed),
  };
  const { data, error, isLoading } = useAnswer(
    kind,
    'monte carlo',
    question,
    async (variables) => (await request(MONTE_CARLO, variables)).project.modelUse.monteCarlo,
  );
  return (
    <Section
      title="Monte Carlo"
      description="Simulated mismatch with the model's correlations. A seed always gives the same samples."
      actions={
        data && (
          <Button
            component="a"
            variant="default"
            leftSection={<IconDownload size={16} />}
            href={linkTo(choice, 'model-use/monte-carlo.csv', { kind, ...question })}
            download={`${choice.slug}-monte-carlo.csv`}
          >
            Samples as CSV
          </Button>
        )
      }
    >
      <form aria-label="Monte Carlo" {...form}>
        <Group align="end">
          <SizeFields start={start} />
          <NumberField
            name="samples"
            label="Samples"
            whole
            min={10}
            max={20_000}
            defaultValue={1000}
            w={90}
          />
          <NumberField name="seed" label="Seed" whole min={0} defaultValue={1} w={80} />
          <NativeSelect name="of" label="Of" data={DRAWN} />
          <Button type="submit" loading={isLoading}>
            Draw
          </Button>
        </Group>
      </form>
      <Failure error={error} />
      {data && (
        <>
          <Draws run={data} />
          <Remarks {...data} />
        </>
      )}
    </Section>
  );
}
