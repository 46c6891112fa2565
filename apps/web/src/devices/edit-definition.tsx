import { Button, Group } from '@mantine/core';
import { useMutation, type UseMutationResult } from '@tanstack/react-query';
import { useState, type ReactNode } from 'react';
import { graphql, request } from '../api/graphql';
import { useProject } from '../projects/project';
import { useRefresh } from '../projects/use-live-summary';
import { Failure } from '../shared/failure';

const EDIT = graphql(`
  mutation EditDefinition($slug: String!, $definition: DefinitionInput!) {
    editDefinition(project: $slug, definition: $definition) {
      number
    }
  }
`);

type Definition = { devices: unknown } | { settings: unknown };
type Edit = UseMutationResult<unknown, Error, Definition>;

export function useEditDefinition(onDone: () => void): Edit {
  const { slug, recipeVersion } = useProject();
  // That of the moment when the editing began.
  const [basedOn] = useState(recipeVersion);
  const refresh = useRefresh(slug);
  return useMutation({
    mutationFn: (definition: Definition) => request(EDIT, { slug, definition: { ...definition, basedOn } }),
    onSuccess: () => refresh().then(onDone),
  });
}

export function SaveOrCancel({
  edit,
  definition,
  onCancel,
  label = 'Save and recompute',
}: {
  edit: Edit;
  definition: Definition;
  onCancel(): void;
  label?: string;
}): ReactNode {
  return (
    <>
      <Failure title="This was not saved" error={edit.error} />
      <Group justify="end">
        <Button variant="default" onClick={onCancel}>
          Cancel
        </Button>
        <Button loading={edit.isPending} onClick={() => edit.mutate(definition)}>
          {label}
        </Button>
      </Group>
    </>
  );
}
