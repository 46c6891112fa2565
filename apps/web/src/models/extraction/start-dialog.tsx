import { Button, Group, Modal, MultiSelect, Select, Stack, TextInput } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import { useState, type ReactNode } from 'react';
import { graphql, request } from '../../api/graphql';
import { projectKey, useProject, type Device } from '../../projects/project';
import { Failure } from '../../shared/failure';
import { onSubmit } from '../../shared/on-submit';
import { MODEL_TITLES } from './figures';
import { useExtract, type Run } from './use-extractions';

const DIES = graphql(`
  query ExtractionDies($slug: String!) {
    project(slug: $slug) {
      wafers {
        dies {
          lot
          wafer
          x
          y
        }
      }
    }
  }
`);

export const isExtractable = ({ kind, widthUm, lengthUm }: Device): boolean =>
  (kind === 'npn' || kind === 'pnp') && Boolean(widthUm && lengthUm);

interface Props {
  /** Gives the model and the name to begin with. */
  like: Run | undefined;
  onStarted(number: number): void;
  onClose(): void;
}

export function StartDialog({ like, onStarted, onClose }: Props): ReactNode {
  const { slug, devices, settings } = useProject();
  const stated = (settings as { extraction?: { devices?: string[]; die?: object } }).extraction;
  const [chosen, setChosen] = useState<string[]>([]);
  const { mutate, isPending, error } = useExtract(onStarted);
  const dies = useQuery({
    queryKey: projectKey(slug, 'extraction-dies'),
    async queryFn() {
      const all = (await request(DIES, { slug })).project.wafers.flatMap((wafer) => wafer.dies);
      return new Map(all.map((die) => [`${die.lot}/${die.wafer} (${die.x}, ${die.y})`, die]));
    },
  });
  const transistors = devices.filter(isExtractable);
  return (
    <Modal opened title="New extraction" onClose={onClose} closeButtonProps={{ 'aria-label': 'Close' }}>
      <form
        onSubmit={onSubmit(({ model, name, die }) =>
          mutate({ model, name, die: dies.data?.get(die), devices: chosen.length > 0 ? chosen : undefined }),
        )}
      >
        <Stack>
          <Select
            name="model"
            label="Compact model"
            allowDeselect={false}
            defaultValue={like?.recipe.model ?? 'hicum'}
            data={Object.entries(MODEL_TITLES).map(([value, label]) => ({ value, label }))}
          />
          <TextInput
            name="name"
            label="Name"
            description="Of the subcircuit and its library: a letter, then letters, digits and underscores."
            required
            pattern="[A-Za-z]\w{0,39}"
            defaultValue={like?.recipe.name ?? transistors.at(0)?.kind}
            data-autofocus
          />
          <MultiSelect
            label="Transistors"
            description="Of one family and polarity."
            placeholder={
              chosen.length > 0
                ? undefined
                : stated?.devices
                  ? 'Those of campaign.yaml'
                  : 'All of the commoner polarity'
            }
            data={transistors.map(({ name }) => name)}
            value={chosen}
            onChange={setChosen}
            searchable
          />
          <Select
            name="die"
            label="Die"
            placeholder={stated?.die ? 'That of campaign.yaml' : 'The most typical'}
            data={[...(dies.data?.keys() ?? [])]}
            error={dies.error?.message}
            limit={200}
            searchable
            clearable
            nothingFoundMessage="No match"
          />
          <Failure title="It was not started" error={error} />
          <Group justify="end">
            <Button variant="default" onClick={onClose}>
              Cancel
            </Button>
            <Button type="submit" loading={isPending}>
              Extract
            </Button>
          </Group>
        </Stack>
      </form>
    </Modal>
  );
}
