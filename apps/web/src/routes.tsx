import type { ComponentType } from 'react';
import { Navigate, type RouteObject } from 'react-router';
import { PROJECT_PAGES } from './projects/pages';
import { CrashPage, NotFoundPage, PageFault } from './shell/error-pages';
import { lazyPage } from './shell/lazy-page';
import { TENANT_PAGES } from './shell/pages';
import { Shell } from './shell/shell';
import { TenantFrame } from './shell/tenant-frame';

const projectRoute = ([path, Component]: [string, ComponentType]): RouteObject => ({
  path,
  Component,
  errorElement: <PageFault />,
});

export const routes: RouteObject[] = [
  {
    path: 'invitation',
    Component: lazyPage(() => import('./account/invitation-page'), 'InvitationPage'),
    errorElement: <CrashPage />,
  },
  {
    path: 'sso/:tenant',
    Component: lazyPage(() => import('./account/sso/sso-page'), 'SsoPage'),
    errorElement: <CrashPage />,
  },
  {
    element: <Shell />,
    errorElement: <CrashPage />,
    children: [
      {
        element: <TenantFrame />,
        children: [
          ...TENANT_PAGES.map(({ path, Page }) => ({
            path,
            Component: Page,
            errorElement: <PageFault order={1} />,
          })),
          { path: '*', element: <NotFoundPage /> },
        ],
      },
      {
        path: 'projects/:slug',
        Component: lazyPage(() => import('./projects/project-page'), 'ProjectPage'),
        errorElement: <CrashPage />,
        children: [
          { index: true, element: <Navigate to="wafers" replace /> },
          ...PROJECT_PAGES.flatMap(({ path, Page, details }) =>
            Object.entries({ [path]: Page, ...details }).map(projectRoute),
          ),
        ],
      },
    ],
  },
];
