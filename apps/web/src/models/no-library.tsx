import { Button } from '@mantine/core';
import { IconBooks } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { useViewer } from '../account/viewer';
import { Empty } from '../shared/empty';

export function NoLibrary(): ReactNode {
  const { canEdit } = useViewer();
  return (
    <Empty
      icon={IconBooks}
      title="This project has no model library"
      action={
        canEdit && (
          <Button component={Link} to="?view=libraries">
            Upload one
          </Button>
        )
      }
    >
      Once an engineer has uploaded a SPICE library, it can be held against the measurements of this project.
    </Empty>
  );
}
