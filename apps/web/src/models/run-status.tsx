import { Alert, Button, Code, Group, Paper, Progress, Stack, Text } from '@mantine/core';
import { IconAlertCircle, IconHourglass, IconPlayerPlay } from '@tabler/icons-react';
import { useMutation, useQueryClient } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { useViewer } from '../account/viewer';
import { graphql, request } from '../api/graphql';
import { useProject } from '../projects/project';
import { Empty } from '../shared/empty';
import { Failure } from '../shared/failure';
import { choiceOf, choiceText, scopeText, type Subject } from './subject';
import { isUnderWay, modelsKey } from './use-models';

const VERIFY = graphql(`
  mutation VerifyLibrary($slug: String!, $verification: VerificationInput!) {
    verifyLibrary(project: $slug, verification: $verification) {
      number
    }
  }
`);

export const CHANGED: Record<string, string> = {
  measurements: 'the measurements',
  devices: 'the device table',
  settings: 'the window, limits or other settings',
  program: "Waferline's own code",
  equations: 'the scaling equations',
};

interface Props {
  subject: Subject;
  /** Given the number of the verification that was started, or that already stood for it. */
  onStarted(run: number): void;
}

export function VerifyButton({
  subject,
  onStarted,
  again,
  children,
  variant,
}: Props & { again?: boolean; children: string; variant?: string }): ReactNode {
  const { slug } = useProject();
  const { canEdit } = useViewer();
  const client = useQueryClient();
  const { mutate, isPending, error } = useMutation({
    async mutationFn() {
      const { verifyLibrary } = await request(VERIFY, {
        slug,
        verification: { ...choiceOf(subject), again },
      });
      await client.invalidateQueries({ queryKey: modelsKey(slug) });
      onStarted(verifyLibrary.number);
    },
  });
  if (!canEdit) return null;
  return (
    <>
      <Button
        variant={variant}
        loading={isPending}
        leftSection={<IconPlayerPlay size={16} />}
        onClick={() => mutate()}
      >
        {children}
      </Button>
      <Failure title="It was not started" error={error} />
    </>
  );
}

/** All that stands between a subject and a result that is up to date, and nothing once it has one. */
export function RunStatus(props: Props): ReactNode {
  const { summary, wafers } = useProject();
  const { canEdit } = useViewer();
  const { run } = props.subject;
  const name = choiceText(choiceOf(props.subject));
  if (!run)
    return (
      <Empty
        icon={IconPlayerPlay}
        title={`${name} has not been verified${wafers.length > 1 ? ' on these wafers' : ''}`}
        action={summary.files > 0 && <VerifyButton {...props}>Verify</VerifyButton>}
      >
        {summary.files === 0
          ? 'The project has no measurements to hold it against. They go in under Uploads.'
          : `${scopeText(props.subject)}: each npn and pnp is simulated at its measured biases.${canEdit ? '' : ' An engineer can start one.'}`}
      </Empty>
    );
  if (isUnderWay(run))
    return (
      <Paper p="md" role="status">
        <Stack gap="xs">
          <Text fw={600}>
            {run.state === 'queued'
              ? `${name} is waiting for a worker`
              : `Verifying ${name}: ${Math.floor(100 * run.progress)} %`}
          </Text>
          <Progress
            value={100 * run.progress}
            animated
            aria-label="Verification progress"
            transitionDuration={800}
          />
          <Text size="sm" c="dimmed">
            It goes on if you leave this page.
          </Text>
        </Stack>
      </Paper>
    );
  if (run.failure) {
    const { file, line, message } = run.failure;
    return (
      <Alert
        color="red"
        title={`${name} could not be verified`}
        icon={<IconAlertCircle />}
        className="break-anywhere"
      >
        <Stack gap="xs" align="start">
          <div>
            {file && <Code>{line === null ? file : `${file}:${line}`}</Code>} {message}
          </div>
          <VerifyButton {...props} variant="default">
            Run again
          </VerifyButton>
        </Stack>
      </Alert>
    );
  }
  if (!run.stale) return null;
  return (
    <Alert color="orange" py="xs" icon={<IconHourglass />} styles={{ wrapper: { alignItems: 'center' } }}>
      <Group justify="space-between">
        <div>
          <b>Stale.</b> Since {name} was verified, there was a change to{' '}
          {run.changed.map((kind) => CHANGED[kind]).join(', and to ')}.
        </div>
        <VerifyButton {...props} variant="default">
          Verify again
        </VerifyButton>
      </Group>
    </Alert>
  );
}
