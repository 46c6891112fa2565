import {
  IconApi,
  IconBookmark,
  IconFolders,
  IconGauge,
  IconHistory,
  IconUserCog,
  IconUsers,
  type Icon,
} from '@tabler/icons-react';
import type { ComponentType } from 'react';
import type { Role } from '../account/viewer';
import { lazyPage } from './lazy-page';

interface TenantPage {
  path: string;
  label: string;
  Icon: Icon;
  Page: ComponentType;
  /** To whom it is offered, if not to all. */
  roles?: Role[];
}

/** The pages that belong to no project. Routes, the user's menu and the search all come from here. */
export const TENANT_PAGES: TenantPage[] = [
  {
    path: '/',
    label: 'Projects',
    Icon: IconFolders,
    Page: lazyPage(() => import('../projects/project-list'), 'ProjectList'),
  },
  {
    path: '/views',
    label: 'Saved views',
    Icon: IconBookmark,
    Page: lazyPage(() => import('../views/views-page'), 'ViewsPage'),
  },
  {
    path: '/account',
    label: 'Account',
    Icon: IconUserCog,
    Page: lazyPage(() => import('../account/account-page'), 'AccountPage'),
  },
  {
    path: '/admin',
    label: 'Administration',
    Icon: IconUsers,
    Page: lazyPage(() => import('../admin/admin-page'), 'AdminPage'),
    roles: ['admin'],
  },
  {
    path: '/audit',
    label: 'Audit log',
    Icon: IconHistory,
    Page: lazyPage(() => import('../audit/audit-page'), 'AuditPage'),
    roles: ['approver', 'admin'],
  },
  {
    path: '/usage',
    label: 'Usage',
    Icon: IconGauge,
    Page: lazyPage(() => import('../usage/usage-page'), 'UsagePage'),
  },
  {
    path: '/explorer',
    label: 'API explorer',
    Icon: IconApi,
    Page: lazyPage(() => import('../explorer/explorer-page'), 'ExplorerPage'),
  },
];

export const pagesFor = (role: Role): TenantPage[] =>
  TENANT_PAGES.filter(({ roles }) => roles?.includes(role) ?? true);

export const tenantPageAt = (pathname: string): TenantPage | undefined =>
  TENANT_PAGES.find(({ path }) => path === pathname);
