import { roleIn, type Actor } from '@waferline/platform';
import { z } from 'zod';

const ORIGIN = 'http://dashboard.invalid';
const PAGES = /^\/(?:account|admin|audit|explorer|views|projects\/[a-z0-9][\w.-]*(?:\/[^/]+)*\/?)?$/i;
/** Node refuses a request whose headers pass 16 kB, and the address comes again as the referrer. */
const LONGEST = 6000;

/** Judged and stored as a browser would resolve it, so that `//host`, `/\host` and `..` lead nowhere else. */
export const dashboardPath = z
  .string()
  .max(LONGEST)
  .transform((path, context) => {
    const url = path.startsWith('/') && URL.canParse(path, ORIGIN) ? new URL(path, ORIGIN) : undefined;
    if (url?.origin === ORIGIN && PAGES.test(url.pathname)) return url.pathname + url.search;
    context.addIssue('must be a page of the dashboard, such as /projects/demo/wafers?lot=A');
    return z.NEVER;
  });

/** The slug of the project whose page this is, or by which it filters the audit log. */
export function projectOfPath(path: string): string | undefined {
  const { pathname, searchParams } = new URL(path, ORIGIN);
  return /^\/projects\/([^/]+)/i.exec(pathname)?.[1] ?? searchParams.get('project') ?? undefined;
}

export function isHiddenPath(actor: Actor, path: string): boolean {
  const slug = projectOfPath(path);
  return slug !== undefined && roleIn(actor, slug) === null;
}
