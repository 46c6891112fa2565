import { Button, Group } from '@mantine/core';
import { IconAdjustments, IconRosetteDiscountCheck } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { useViewer } from '../../account/viewer';
import { useProject } from '../../projects/project';
import { newReleasePath } from '../../releases/paths';
import { useSelection } from '../../shared/use-selection';
import { NoLibrary } from '../no-library';
import { RunStatus, VerifyButton } from '../run-status';
import { addressOf, choiceOf, subjectOf } from '../subject';
import { SubjectPickers } from '../subject-pickers';
import type { Models } from '../use-models';
import { Findings } from './findings';
import { LimitsDialog } from './limits-dialog';

export function VerificationView({ models }: { models: Models }): ReactNode {
  const [wished, select] = useSelection();
  const { slug } = useProject();
  const { canEdit } = useViewer();
  if (models.libraries.length === 0) return <NoLibrary />;
  const subject = subjectOf(models, wished);
  const { run } = subject;
  const onStarted = (number: number): void => select(addressOf(choiceOf(subject), '', number));
  return (
    <>
      <Group align="end" gap="sm">
        <SubjectPickers
          models={models}
          subject={subject}
          onChange={(choice, number) => select(addressOf(choice, '', number))}
        />
        <Group ml="auto" gap="sm">
          {run?.state === 'done' && !run.stale && (
            <VerifyButton subject={subject} onStarted={onStarted} again variant="default">
              Run again
            </VerifyButton>
          )}
          {canEdit && (
            <Button
              variant="default"
              leftSection={<IconAdjustments size={16} />}
              onClick={() => select({ edit: 'limits' })}
            >
              Window and limits
            </Button>
          )}
          {canEdit && run?.state === 'done' && (
            <Button
              component={Link}
              to={newReleasePath(slug, run.library, run.version, run.section)}
              leftSection={<IconRosetteDiscountCheck size={16} />}
            >
              Release…
            </Button>
          )}
        </Group>
      </Group>
      <RunStatus subject={subject} onStarted={onStarted} />
      {run?.state === 'done' && <Findings run={run} />}
      {canEdit && wished.edit === 'limits' && (
        <LimitsDialog models={models} onClose={() => select({ edit: undefined })} />
      )}
    </>
  );
}
