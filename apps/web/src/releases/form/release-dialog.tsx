import { Alert, Button, Group, Modal, Stack } from '@mantine/core';
import { useEffect, useState, type ReactNode } from 'react';
import { UploadDialog } from '../../models/libraries/upload-dialog';
import { useChosenLibrary } from '../../models/libraries/use-chosen-library';
import { useModels } from '../../models/use-models';
import { LimitsDialog } from '../../models/verification/limits-dialog';
import { Failure } from '../../shared/failure';
import { Waiting } from '../../shared/waiting';
import { DropZone } from '../../uploads/drop-zone';
import type { Release } from '../release';
import { NEW_PLAN, planOf, type Plan } from './plan';
import { Readiness } from './readiness';
import { ReleaseForm } from './release-form';

interface Props {
  /** Without it, a new release is made. */
  revised?: Release;
  /** What a new one starts from. */
  offered?: Partial<Plan>;
  onClose(): void;
}

/** It gives way to the dialogs for uploads and limits, and comes back as it was left. */
export function ReleaseDialog({ revised, offered, onClose }: Props): ReactNode {
  const query = useModels();
  const chosen = useChosenLibrary();
  const [plan, setPlan] = useState(revised ? planOf(revised) : { ...NEW_PLAN, ...offered });
  const [detour, setDetour] = useState<'upload' | 'limits'>();
  const [receipt, setReceipt] = useState<string>();
  // A modal gives the focus back when it closes, but not when it is unmounted.
  const [opener] = useState(() => document.activeElement as HTMLElement | null);
  useEffect(() => () => opener?.focus(), [opener]);
  const models = query.data;
  if (models && detour === 'limits')
    return <LimitsDialog models={models} onClose={() => setDetour(undefined)} />;
  if (models && chosen.data)
    return (
      <UploadDialog
        chosen={chosen.data}
        libraries={models.libraries}
        onClose={(outcome, uploaded) => {
          setPlan({ ...plan, ...uploaded });
          setReceipt(outcome);
          setDetour(undefined);
          chosen.reset();
        }}
      />
    );
  return (
    <Modal
      opened
      onClose={onClose}
      closeOnClickOutside={false}
      size={720}
      title={<b className="break-anywhere">{revised ? `Revise ${revised.name}` : 'New release'}</b>}
      closeButtonProps={{ 'aria-label': 'Close' }}
    >
      {!models ? (
        <Waiting query={query} />
      ) : detour === 'upload' || models.libraries.length === 0 ? (
        <Stack gap="sm">
          <DropZone
            title="Drop the model library to release"
            isBusy={chosen.isPending}
            onFiles={chosen.mutate}
          >
            A SPICE file with all that it includes: a folder, loose files, or a zip or tar.gz.
          </DropZone>
          <Failure title="This could not be read" error={chosen.error} />
          {detour && (
            <Group>
              <Button variant="default" onClick={() => setDetour(undefined)}>
                Back
              </Button>
            </Group>
          )}
        </Stack>
      ) : (
        <ReleaseForm
          models={models}
          revised={revised}
          plan={plan}
          onChange={(changes) => setPlan({ ...plan, ...changes })}
          onUpload={() => setDetour('upload')}
          onClose={onClose}
        >
          {receipt && (
            <Alert color="teal" py="xs" role="status" className="break-anywhere">
              {receipt}
            </Alert>
          )}
          <Readiness models={models} onSetLimits={() => setDetour('limits')} />
        </ReleaseForm>
      )}
    </Modal>
  );
}
