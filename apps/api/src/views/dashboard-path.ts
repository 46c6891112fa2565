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
