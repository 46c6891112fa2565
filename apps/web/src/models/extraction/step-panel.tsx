import { Alert, List, Stack, Text, Title } from '@mantine/core';
import { IconAlertTriangle } from '@tabler/icons-react';
import { useState, type ReactNode } from 'react';
import { ChartGrid } from '../../charts/chart-grid';
import { Symbols } from '../../quantities/symbols';
import { Section } from '../../shared/section';
import { Curves } from './curves';
import type { Draft } from './draft';
import classes from './extraction.module.css';
import { Downloads, Generation } from './generation';
import { ParameterList } from './parameter-list';
import { RangeInputs } from './range-inputs';
import { Corners, Sizes } from './tables';
import type { Run } from './use-extractions';
import type { Outcome, Step } from './use-outcome';

interface Props {
  run: Run;
  outcome: Outcome;
  step: Step;
  draft: Draft;
}

export function StepPanel({ run, outcome, step, draft }: Props): ReactNode {
  const { id, title, description, status, summary, notes, charts } = step;
  // A drag reaches the address only when it ends, and counts here until the draft next changes.
  const drafted = JSON.stringify(draft.fixed);
  const [slid, setSlid] = useState<{ over: string; values: Record<string, number> }>();
  if (slid && slid.over !== drafted) setSlid(undefined);
  const pending = { ...draft.fixed, ...slid?.values };
  const values = Object.fromEntries(
    Object.entries(pending).filter((entry): entry is [string, number] => entry[1] !== null),
  );
  const parameters = outcome.parameters.filter(({ owner }) => id === 'refinement' || owner === id);
  const plots = (
    <Stack miw={0}>
      {id === 'rules' && <Sizes outcome={outcome} />}
      {id === 'prediction' && <Corners corners={outcome.corners} />}
      {step.hasCurves && (
        <Curves
          number={run.number}
          step={id}
          sizes={outcome.sizes}
          values={id === 'generation' ? {} : values}
        />
      )}
      {charts.length > 0 && parameters.length > 0 && <Title order={3}>Estimates in closed form</Title>}
      {charts.length > 0 && <ChartGrid charts={charts} name={run.recipe.name} />}
      {!step.hasCurves && charts.length === 0 && id !== 'rules' && id !== 'prediction' && (
        <Text size="sm" c="dimmed" ta="center" py="xl">
          This step has nothing to plot. The other steps' curves follow its parameters.
        </Text>
      )}
    </Stack>
  );
  return (
    <>
      <Section
        title={`${outcome.steps.indexOf(step) + 1}. ${title}`}
        description={
          <>
            <Symbols>{description}</Symbols>
            {summary && (
              <>
                <br />
                <Symbols>{summary}</Symbols>
              </>
            )}
          </>
        }
        actions={
          id === 'generation' ? (
            <Downloads run={run} outcome={outcome} />
          ) : (
            <RangeInputs {...{ run, step, draft }} />
          )
        }
      >
        {status === 'not-converged' ? (
          <Alert color="orange" py="xs" icon={<IconAlertTriangle />}>
            <b>This step did not converge.</b> {notes.join(' ')}
          </Alert>
        ) : id === 'generation' && notes.length > 0 ? (
          <Alert color="orange" py="xs" icon={<IconAlertTriangle />} role="note" className="break-anywhere">
            {notes.map((note) => (
              <div key={note}>{note}</div>
            ))}
          </Alert>
        ) : (
          notes.length > 0 && (
            <List size="sm" aria-label="Notes" className="break-anywhere">
              {notes.map((note) => (
                <List.Item key={note}>{note}</List.Item>
              ))}
            </List>
          )
        )}
      </Section>
      {id === 'generation' ? (
        <Generation run={run} outcome={outcome}>
          {plots}
        </Generation>
      ) : parameters.length === 0 ? (
        plots
      ) : (
        <div className={classes.panel}>
          <ParameterList
            {...{ parameters, draft, pending }}
            steps={outcome.steps}
            onSlide={(name, value) => setSlid({ over: drafted, values: { [name]: value } })}
          />
          {plots}
        </div>
      )}
    </>
  );
}
