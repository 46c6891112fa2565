import { Alert } from '@mantine/core';
import { useState, type ReactNode } from 'react';
import { useViewer } from '../../account/viewer';
import { Failure } from '../../shared/failure';
import { DropZone } from '../../uploads/drop-zone';
import { NoLibrary } from '../no-library';
import type { Models } from '../use-models';
import { UploadDialog } from './upload-dialog';
import { useChosenLibrary } from './use-chosen-library';
import { VersionTable } from './version-table';

export function LibrariesView({ models }: { models: Models }): ReactNode {
  const { canEdit } = useViewer();
  const [receipt, setReceipt] = useState<string>();
  const chosen = useChosenLibrary();
  if (!canEdit && models.libraries.length === 0) return <NoLibrary />;
  return (
    <>
      {canEdit && (
        <DropZone title="Drop a model library here" isBusy={chosen.isPending} onFiles={chosen.mutate}>
          A SPICE file with all that it includes: a folder, loose files, or a zip or tar.gz. Each upload is
          kept as a version.
        </DropZone>
      )}
      <Failure title="This could not be read" error={chosen.error} />
      {receipt && chosen.isIdle && (
        <Alert color="teal" py="xs" role="status" className="break-anywhere">
          {receipt}
        </Alert>
      )}
      {models.libraries.map((library) => (
        <VersionTable key={library.name} library={library} verifications={models.verifications} />
      ))}
      {chosen.data && (
        <UploadDialog
          chosen={chosen.data}
          libraries={models.libraries}
          onClose={(outcome) => {
            setReceipt(outcome);
            chosen.reset();
          }}
        />
      )}
    </>
  );
}
