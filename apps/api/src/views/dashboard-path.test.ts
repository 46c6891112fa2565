import { dashboardPath } from './dashboard-path';

test.each([
  '/',
  '/audit?action=token',
  '/projects/a.b/wafers?lot=A%2F1&x=-1',
  '/projects/p/releases/pdk%201',
])('%s is stored as it is', (path) => expect(dashboardPath.parse(path)).toBe(path));

test.each([
  '',
  'projects/p',
  'https://elsewhere.invalid/audit',
  '//elsewhere.invalid/audit',
  '/\\elsewhere.invalid/audit',
  '/\t/elsewhere.invalid/audit',
  '/.//elsewhere.invalid',
  'javascript:void(0)',
  '/api/v1/audit.csv',
  '/projects/p/../../api/v1/me',
  '/projects/p/%2e%2e/%2e%2e/graphql',
  '/invitation#secret',
  '//',
])('%j is not a page of the dashboard', (path) => expect(dashboardPath.safeParse(path).success).toBe(false));
