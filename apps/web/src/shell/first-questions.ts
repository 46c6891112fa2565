import { matchPath } from 'react-router';
import { isSignedIn } from '../account/signed-in';
import { viewerQuery } from '../account/viewer';
import { queryClient } from '../api/query-client';
import { catalogueQuery } from '../projects/project';
import { summaryQuery } from '../projects/use-live-summary';

/** Asks what the frames of a project's page will ask, in their order, while the page's code is still being fetched. */
export async function askFirstQuestions(): Promise<void> {
  const slug = matchPath('/projects/:slug/*', location.pathname)?.params.slug;
  // Such a name needs no decoding, and a project has no other.
  if (!isSignedIn() || slug === undefined || !/^[\w.-]+$/.test(slug)) return;
  await queryClient.fetchQuery(viewerQuery);
  await queryClient.fetchQuery(summaryQuery(queryClient, slug));
  await queryClient.fetchQuery(catalogueQuery(slug));
}
