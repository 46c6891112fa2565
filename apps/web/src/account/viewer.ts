import { queryOptions } from '@tanstack/react-query';
import type { ResultOf } from 'gql.tada';
import { createContext, use } from 'react';
import { graphql, request } from '../api/graphql';
import { holdAccount } from './tab-account';

const VIEWER = graphql(`
  query Viewer {
    viewer {
      id
      email
      role
      tenant
    }
  }
`);

export const viewerQuery = queryOptions({
  queryKey: ['viewer'],
  async queryFn() {
    const answer = await request(VIEWER, {});
    holdAccount(answer.viewer);
    return answer;
  },
});

export type Viewer = ResultOf<typeof VIEWER>['viewer'];
export type Role = Viewer['role'];

export const ViewerContext = createContext<Viewer | null>(null);

export function useViewer(): Viewer & { canEdit: boolean; canAudit: boolean } {
  const viewer = use(ViewerContext);
  if (!viewer) throw new Error('useViewer was called outside the signed-in shell');
  return {
    ...viewer,
    canEdit: viewer.role !== 'viewer',
    canAudit: ['approver', 'admin'].includes(viewer.role),
  };
}
