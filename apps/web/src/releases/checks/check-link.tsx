import { Anchor, type AnchorProps } from '@mantine/core';
import type { ReactNode } from 'react';
import { Link } from 'react-router';

export const checkSearch = (id: string): string => `?${new URLSearchParams({ check: id })}`;

/** The state of a visit that opens or closes a check where it stands, and so must not scroll to it. */
export const IN_PLACE = 'in-place';

export function CheckLink({ id, ...anchor }: AnchorProps & { id: string; children: ReactNode }): ReactNode {
  return <Anchor component={Link} to={checkSearch(id)} preventScrollReset size="sm" {...anchor} />;
}
