import { queryOptions } from '@tanstack/react-query';
import { rest } from '../api/rest';

export const sessionQuery = queryOptions({
  queryKey: ['session'],
  queryFn: () => rest<{ otherTenants: string[]; usesPassword: boolean }>('GET', '/api/v1/session'),
  staleTime: 0,
});
