import type { ReactNode } from 'react';
import { useViewer } from '../account/viewer';
import { ImportWizard } from '../import/import-wizard';
import { useProject } from '../projects/project';
import { QuotaWarnings } from '../usage/quota-warnings';
import { DropZone } from './drop-zone';
import { FailedWork } from './failed-work';
import { Problems } from './problems';
import { TroubledJobs } from './troubled-jobs';
import { UploadHistory } from './upload-history';
import { UploadProgress, useFollowedUpload } from './upload-progress';

export function UploadsTab(): ReactNode {
  const { summary, folderUpload } = useProject();
  const { canEdit } = useViewer();
  const followed = useFollowedUpload().data;
  if (followed?.stage === 'review') return <ImportWizard key={followed.number} number={followed.number} />;
  return (
    <>
      {canEdit && <QuotaWarnings of={['storage']} after={summary.files} />}
      {canEdit && (
        <DropZone
          title="Drop a campaign folder here"
          isBusy={folderUpload.sending !== undefined}
          onFiles={folderUpload.start}
        >
          Touchstone, MDM, CITI and MDIF files, tables and wafer maps, loose or as zip or tar.gz. You see what
          each file becomes before the project changes.
        </DropZone>
      )}
      <UploadProgress />
      {summary.failedTasks > 0 && <FailedWork />}
      <TroubledJobs />
      {summary.errors + summary.warnings > 0 && <Problems />}
      <UploadHistory />
    </>
  );
}
