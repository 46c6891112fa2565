import { Alert, Text } from '@mantine/core';
import { IconAlertTriangle } from '@tabler/icons-react';
import { useQuery } from '@tanstack/react-query';
import type { ResultOf } from 'gql.tada';
import type { ReactNode } from 'react';
import { graphql, request } from '../../api/graphql';
import { useProject } from '../../projects/project';
import { countOf } from '../../shared/format';
import { distinctNames } from '../../shared/names';
import { Section } from '../../shared/section';
import { Waiting } from '../../shared/waiting';
import { Matrix, percent, tint, type Cell } from '../matrix';
import { choiceText } from '../subject';
import type { Quantity, Verification } from '../use-models';
import { CellDrawer } from '../verification/cell-drawer';
import { Downloads } from '../verification/downloads';
import { Parameters } from './parameters';

const CHANGES = graphql(`
  query LibraryChanges($slug: String!, $number: Int!, $baseline: Int!) {
    project(slug: $slug) {
      verification(number: $number) {
        changes(baseline: $baseline) {
          errors {
            device
            quantity
            before
            after
            change
            verdictBefore
            verdictAfter
          }
          parameters {
            device
            parameter
            before
            after
            change
          }
          caveats
        }
      }
    }
  }
`);

type Answer = ResultOf<typeof CHANGES>['project']['verification']['changes'];

/** The change of an RMS error that is shaded in full. */
const LARGE_CHANGE = 0.25;

/** By less than is shown, an error has not moved. */
const movementOf = ({ before, after, change }: Answer['errors'][number]): number =>
  percent(before) === percent(after) ? 0 : (change ?? 0);

function cellOf(row: Answer['errors'][number]): Cell {
  const movement = movementOf(row);
  return {
    text: `${percent(row.before).replace(' %', '')} ${movement < 0 ? '↘' : movement > 0 ? '↗' : '→'} ${percent(row.after)}`,
    verdict: row.verdictAfter,
    background: movement
      ? tint(movement < 0 ? 'blue' : 'orange', Math.sqrt(Math.abs(movement) / LARGE_CHANGE))
      : undefined,
  };
}

export function Changes({
  run,
  baseline,
  quantities,
}: {
  run: Verification;
  baseline: Verification;
  quantities: Quantity[];
}): ReactNode {
  const variables = { slug: useProject().slug, number: run.number, baseline: baseline.number };
  const query = useQuery({
    queryKey: ['library changes', variables],
    queryFn: async () => (await request(CHANGES, variables)).project.verification.changes,
    staleTime: Infinity,
  });
  if (!query.data) return <Waiting query={query} />;
  const { errors, parameters, caveats } = query.data;
  const shown = quantities.filter(({ quantity }) => errors.some((row) => row.quantity === quantity));
  const moved = (sign: number): number => errors.filter((row) => Math.sign(movementOf(row)) === sign).length;
  const turned = (from: string, to: string): number =>
    errors.filter((row) => row.verdictBefore === from && row.verdictAfter === to).length;
  return (
    <>
      {caveats.length > 0 && (
        <Alert color="orange" py="xs" icon={<IconAlertTriangle />} className="break-anywhere">
          {caveats.map((caveat) => (
            <div key={caveat}>{caveat}</div>
          ))}
        </Alert>
      )}
      <Section
        title="RMS error, before and after"
        description={`From ${choiceText(baseline)} to ${choiceText(run)}: ${moved(-1)} closer to silicon and ${moved(1)} further; ${countOf(turned('fail', 'pass'), 'limit')} newly met and ${turned('pass', 'fail')} newly broken.`}
        actions={<Downloads run={run} baseline={baseline} />}
      >
        <Matrix
          label="Changes of RMS errors"
          devices={distinctNames(errors.map(({ device }) => device))}
          quantities={shown}
          cellOf={(device, quantity) =>
            errors
              .filter((row) => row.device === device && row.quantity === quantity)
              .map(cellOf)
              .at(0)
          }
        />
        <Text size="xs" c="dimmed">
          ↘ and blue: closer. ↗ and orange: further. ✓ and ✗ judge the candidate. A cell opens the plots of
          both.
        </Text>
      </Section>
      <Parameters rows={parameters} />
      <CellDrawer run={run} baseline={baseline} quantities={shown} />
    </>
  );
}
