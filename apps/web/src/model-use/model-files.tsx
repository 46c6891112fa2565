import { Button, Group, Text } from '@mantine/core';
import { IconDownload } from '@tabler/icons-react';
import { useMutation, type UseMutationResult } from '@tanstack/react-query';
import type { ResultOf, VariablesOf } from 'gql.tada';
import type { ReactNode } from 'react';
import { graphql, request } from '../api/graphql';
import { Failure } from '../shared/failure';
import { FLAG } from '../shared/flags';
import { saveFile } from '../shared/save-file';
import { linkTo, useModelChoice } from './model';
import { Remarks } from './remarks';

const EXPORT = graphql(
  `
    query ExportModel($slug: String!, $kind: String, $bins: [String!], $request: ModelExportRequest!) {
      project(slug: $slug) {
        modelUse(kind: $kind, bins: $bins) {
          export(request: $request) {
            fileName
            text
            notes
            flags {
              ...FlagFields
            }
          }
        }
      }
    }
  `,
  [FLAG],
);

type Exporting = UseMutationResult<
  ResultOf<typeof EXPORT>['project']['modelUse']['export'],
  Error,
  VariablesOf<typeof EXPORT>['request']
>;

const ICON = <IconDownload size={16} />;

/** Saves the file that the server makes. */
export function useExport(kind: string): Exporting {
  const choice = useModelChoice(kind);
  return useMutation({
    mutationFn: async (asked) =>
      (await request(EXPORT, { request: asked, ...choice })).project.modelUse.export,
    onSuccess: ({ fileName, text }) => saveFile(fileName, text),
  });
}

export function Receipt({ data, error }: Pick<Exporting, 'data' | 'error'>): ReactNode {
  if (!data) return <Failure error={error} />;
  return (
    <>
      <Text size="sm" fw={600} role="status">
        Saved {data.fileName}. Its comments say how to use it.
      </Text>
      <Remarks {...data} />
    </>
  );
}

/** The model in the forms that need nothing of the user. */
export function ModelFiles({ kind }: { kind: string }): ReactNode {
  const choice = useModelChoice(kind);
  const { mutate, data, error } = useExport(kind);
  return (
    <>
      <Group>
        <Button
          component="a"
          variant="default"
          leftSection={ICON}
          href={linkTo(choice, 'mismatch-model.json')}
          download="mismatch-model.json"
        >
          mismatch-model.json
        </Button>
        <Button variant="default" leftSection={ICON} onClick={() => mutate({ format: 'spectre' })}>
          Spectre statistics
        </Button>
        <Button variant="default" leftSection={ICON} onClick={() => mutate({ format: 'ngspice' })}>
          ngspice include
        </Button>
      </Group>
      <Receipt data={data} error={error} />
    </>
  );
}
