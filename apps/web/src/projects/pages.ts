import {
  IconAdjustments,
  IconArrowsDiff,
  IconChartCandle,
  IconChartArcs,
  IconChartDots,
  IconChartHistogram,
  IconCpu,
  IconGridDots,
  IconMap2,
  IconMathFunction,
  IconRosetteDiscountCheck,
  IconTable,
  IconUpload,
  IconUsers,
  type Icon,
} from '@tabler/icons-react';
import type { ComponentType } from 'react';
import { matchPath, useLocation } from 'react-router';
import { lazyPage } from '../shell/lazy-page';

export interface ProjectPageEntry {
  /** Below /projects/:slug. */
  path: string;
  label: string;
  Icon: Icon;
  Page: ComponentType;
  /** Pages that are reached from this one, by path. They have no link of their own in the navigation. */
  details?: Record<string, ComponentType>;
}

const page = (
  path: string,
  label: string,
  Icon: Icon,
  Page: ComponentType,
  details?: ProjectPageEntry['details'],
): ProjectPageEntry => ({ path, label, Icon, Page, details });

/** A project's pages in the order of the work. Routes, navigation, headings and titles all come from here. */
// prettier-ignore
export const PAGE_GROUPS: Record<string, ProjectPageEntry[]> = {
  'Data in': [
    page('uploads', 'Uploads', IconUpload, lazyPage(() => import('../uploads/uploads-tab'), 'UploadsTab')),
    page('devices', 'Devices', IconCpu, lazyPage(() => import('../devices/devices-tab'), 'DevicesTab')),
    page('methods', 'Methods', IconAdjustments, lazyPage(() => import('../methods/methods-tab'), 'MethodsTab')),
    page('maps', 'Bin maps', IconMap2, lazyPage(() => import('../maps/maps-tab'), 'MapsTab')),
  ],
  Explore: [
    page('wafers', 'Wafers', IconGridDots, lazyPage(() => import('../wafers/wafers-tab'), 'WafersTab'), {
      die: lazyPage(() => import('../dies/die-page'), 'DiePage'),
    }),
    page('overlay', 'Overlay', IconChartArcs, lazyPage(() => import('../overlay/overlay-page'), 'OverlayPage')),
    page('results', 'Results', IconTable, lazyPage(() => import('../results/results-tab'), 'ResultsTab')),
  ],
  Statistics: [
    page('compare', 'Compare', IconChartCandle, lazyPage(() => import('../compare/compare-page'), 'ComparePage')),
    page('variation', 'Variation', IconChartHistogram, lazyPage(() => import('../variation/variation-tab'), 'VariationTab')),
    page('mismatch', 'Mismatch', IconArrowsDiff, lazyPage(() => import('../mismatch/mismatch-tab'), 'MismatchTab')),
    page('studies', 'Studies', IconChartDots, lazyPage(() => import('../studies/studies-tab'), 'StudiesTab')),
  ],
  Deliver: [
    page('models', 'Models', IconMathFunction, lazyPage(() => import('../models/models-tab'), 'ModelsTab')),
    page('releases', 'Releases', IconRosetteDiscountCheck, lazyPage(() => import('../releases/releases-tab'), 'ReleasesTab'), {
      'releases/:name': lazyPage(() => import('../releases/review/release-page'), 'ReleasePage'),
    }),
  ],
  Manage: [
    page('members', 'Members', IconUsers, lazyPage(() => import('../members/members-tab'), 'MembersTab')),
  ],
};

export const PROJECT_PAGES = Object.values(PAGE_GROUPS).flat();

interface ProjectPlace {
  slug?: string;
  page?: ProjectPageEntry;
}

/** The project and the page of it that a path names, if any. */
export function projectPlaceOf(pathname: string): ProjectPlace {
  const { slug, '*': rest = '' } = matchPath('/projects/:slug/*', pathname)?.params ?? {};
  const [segment] = rest.split('/');
  return {
    slug,
    page: PROJECT_PAGES.find(({ path, details = {} }) => path === segment || Object.hasOwn(details, segment)),
  };
}

export const useProjectPlace = (): ProjectPlace => projectPlaceOf(useLocation().pathname);
