import { Button } from '@mantine/core';
import { IconDeviceFloppy } from '@tabler/icons-react';
import { useMutation, useQueryClient } from '@tanstack/react-query';
import { useEffect, type ReactNode } from 'react';
import { useViewer } from '../../account/viewer';
import { graphql, request } from '../../api/graphql';
import { useProject } from '../../projects/project';
import { Failure } from '../../shared/failure';
import { useSelection } from '../../shared/use-selection';
import { VerifyButton } from '../run-status';
import { addressOf, choiceOf, subjectOf } from '../subject';
import { modelsKey, type Models } from '../use-models';
import { NO_CELL } from '../verification/cell-drawer';
import { extractionsKey, type Run } from './use-extractions';

const SAVE = graphql(`
  mutation SaveExtraction($slug: String!, $number: Int!) {
    saveExtraction(project: $slug, number: $number) {
      version
    }
  }
`);

/** Makes a library version of a run that is done, and then offers to verify it. `isChanged` while changes are pending. */
export function SaveVersion({
  run,
  models,
  isChanged,
}: {
  run: Run;
  models: Models;
  isChanged: boolean;
}): ReactNode {
  const { slug } = useProject();
  const { canEdit } = useViewer();
  const [, select] = useSelection();
  const client = useQueryClient();
  const { mutate, isPending, error } = useMutation({
    async mutationFn() {
      await request(SAVE, { slug, number: run.number });
      await client.invalidateQueries({ queryKey: extractionsKey(slug) });
    },
  });
  const { name: library } = run.recipe;
  const isListed = models.libraries.some(
    ({ name, versions }) => name === library && versions.some(({ number }) => number === run.version),
  );
  const isMissing = run.version !== null && !isListed;
  useEffect(() => {
    if (isMissing) void client.invalidateQueries({ queryKey: modelsKey(slug) });
  }, [isMissing, client, slug]);

  if (!canEdit) return null;
  if (isListed) {
    const subject = subjectOf(models, {
      library,
      version: String(run.version),
      section: 'typ',
      lot: '',
      wafer: '',
    });
    return (
      <VerifyButton
        subject={subject}
        variant={isChanged ? 'default' : undefined}
        onStarted={(number) =>
          select({ ...NO_CELL, ...addressOf(choiceOf(subject), '', number), view: 'verification' })
        }
      >
        {`Verify ${library} v${run.version}`}
      </VerifyButton>
    );
  }
  return (
    <>
      <Button
        leftSection={<IconDeviceFloppy size={16} />}
        loading={isPending || isMissing}
        disabled={isChanged}
        title={isChanged ? 'Apply or discard the pending changes first' : undefined}
        onClick={() => mutate()}
      >
        Save as library version
      </Button>
      <Failure title="It was not saved" error={error} />
    </>
  );
}
