import { lazy } from 'react';
import { Navigate, type RouteObject } from 'react-router';
import { AccountPage } from './account/account-page';
import { AuditPage } from './audit/audit-page';
import { DevicesTab } from './devices/devices-tab';
import { DiePage } from './dies/die-page';
import { MapsTab } from './maps/maps-tab';
import { MethodsTab } from './methods/methods-tab';
import { MismatchTab } from './mismatch/mismatch-tab';
import { ModelsTab } from './models/models-tab';
import { ProjectList } from './projects/project-list';
import { ProjectPage } from './projects/project-page';
import { ResultsTab } from './results/results-tab';
import { CrashPage, NotFoundPage } from './shell/error-pages';
import { Shell } from './shell/shell';
import { StudiesTab } from './studies/studies-tab';
import { UploadsTab } from './uploads/uploads-tab';
import { VariationTab } from './variation/variation-tab';
import { WafersTab } from './wafers/wafers-tab';

const ReleasesTab = lazy(async () => ({ default: (await import('./releases/releases-tab')).ReleasesTab }));
const ReleasePage = lazy(async () => ({
  default: (await import('./releases/review/release-page')).ReleasePage,
}));

export const routes: RouteObject[] = [
  {
    element: <Shell />,
    errorElement: <CrashPage />,
    children: [
      { index: true, element: <ProjectList /> },
      { path: 'account', element: <AccountPage /> },
      { path: 'audit', element: <AuditPage /> },
      {
        path: 'projects/:slug',
        element: <ProjectPage />,
        children: [
          { index: true, element: <Navigate to="wafers" replace /> },
          { path: 'wafers', element: <WafersTab /> },
          { path: 'die', element: <DiePage /> },
          { path: 'mismatch', element: <MismatchTab /> },
          { path: 'variation', element: <VariationTab /> },
          { path: 'models', element: <ModelsTab /> },
          { path: 'releases', element: <ReleasesTab /> },
          { path: 'releases/:name', element: <ReleasePage /> },
          { path: 'results', element: <ResultsTab /> },
          { path: 'studies', element: <StudiesTab /> },
          { path: 'methods', element: <MethodsTab /> },
          { path: 'maps', element: <MapsTab /> },
          { path: 'devices', element: <DevicesTab /> },
          { path: 'uploads', element: <UploadsTab /> },
        ],
      },
      { path: '*', element: <NotFoundPage /> },
    ],
  },
];
