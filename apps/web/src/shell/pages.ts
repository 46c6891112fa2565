import type { ComponentType } from 'react';
import { lazyPage } from './lazy-page';

/** The pages that belong to no project, by path. */
export const TENANT_PAGES: Record<string, { label: string; Page: ComponentType }> = {
  '/': { label: 'Projects', Page: lazyPage(() => import('../projects/project-list'), 'ProjectList') },
  '/account': { label: 'Account', Page: lazyPage(() => import('../account/account-page'), 'AccountPage') },
  '/audit': { label: 'Audit log', Page: lazyPage(() => import('../audit/audit-page'), 'AuditPage') },
};
