import { Group, List, Spoiler } from '@mantine/core';
import { IconMathFunction } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { BinPicker } from '../../maps/bin-picker';
import { ModelFiles } from '../../model-use/model-files';
import { ModelUse } from '../../model-use/model-use';
import { useProject } from '../../projects/project';
import { Symbols } from '../../quantities/symbols';
import { Empty } from '../../shared/empty';
import { Picker } from '../../shared/picker';
import { Section } from '../../shared/section';
import { choose, useSelection } from '../../shared/use-selection';
import { ValueTable } from '../../shared/value-table';
import { Waiting } from '../../shared/waiting';
import { Figures } from '../figures';
import { Notices } from '../notices';
import { FitOptions } from './fit-options';
import { ParameterTable } from './parameter-table';
import { useModels, type Model } from './use-models';

interface Props {
  controls?: ReactNode;
  children(model: Model, notes: string[]): ReactNode;
}

/** The model of the chosen kind, or why there is none. */
function WithModel({ controls, children }: Props): ReactNode {
  const [wished, select] = useSelection();
  const query = useModels();
  if (!query.data) return <Waiting query={query} />;
  const { models, notes } = query.data;
  const kinds = models.map((one) => one.kind);
  const model = models.find(({ kind }) => kind === choose(kinds, wished.kind));
  return (
    <>
      <Group align="end">
        {kinds.length > 1 && (
          <Picker label="Kind" options={kinds} value={model?.kind} onChange={(kind) => select({ kind })} />
        )}
        {controls}
        <BinPicker />
      </Group>
      {model ? (
        children(model, notes)
      ) : (
        <Empty icon={IconMathFunction} title="There is no mismatch model">
          {notes.join(' ')}
        </Empty>
      )}
    </>
  );
}

export function ModelView(): ReactNode {
  const { recipeVersion } = useProject();
  return (
    <WithModel controls={<FitOptions key={recipeVersion} />}>
      {({ kind, summary, parameters, tables, flags }, notes) => (
        <>
          <Notices flags={flags} />
          <Section
            title={`Lee and Chen’s model of the ${kind.toUpperCase()} pairs`}
            description={`${summary} Each σ is that of a pair’s difference.`}
          >
            <ModelFiles kind={kind} />
            <ParameterTable parameters={parameters} />
            {notes.length > 0 && (
              <List size="sm" c="dimmed" aria-label="Notes">
                {notes.map((note, i) => (
                  <List.Item key={i}>{note}</List.Item>
                ))}
              </List>
            )}
          </Section>
          <Figures />
          {tables.map((table) => (
            <Section key={table.title} title={<Symbols>{table.title}</Symbols>}>
              <Spoiler
                maxHeight={470}
                showLabel="Show all"
                hideLabel="Show fewer"
                fz="sm"
                styles={{ control: { fontSize: 'inherit' } }}
              >
                <ValueTable table={table} />
              </Spoiler>
            </Section>
          ))}
        </>
      )}
    </WithModel>
  );
}

export function UseView(): ReactNode {
  return <WithModel>{({ kind }) => <ModelUse key={kind} kind={kind} />}</WithModel>;
}
