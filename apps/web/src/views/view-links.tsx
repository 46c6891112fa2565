import { NavLink } from '@mantine/core';
import { IconBookmark, IconUsers } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { placeOf, type SavedView } from './saved-views';

const MOST = 6;

/** The newest few. */
export function ViewLinks({ views, onOpen }: { views: SavedView[]; onOpen?(): void }): ReactNode {
  return (
    <div>
      {views.slice(0, MOST).map(({ id, name, path, shared }) => (
        <NavLink
          key={id}
          component={Link}
          to={path}
          label={name}
          description={placeOf(path)}
          leftSection={shared ? <IconUsers size={16} title="Shared" /> : <IconBookmark size={16} />}
          onClick={onOpen}
          px={8}
          py={4}
          bdrs="md"
          className="break-anywhere"
        />
      ))}
    </div>
  );
}
