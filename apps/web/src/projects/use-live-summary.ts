import { useQuery, useQueryClient, type QueryClient, type UseQueryResult } from '@tanstack/react-query';
import type { ResultOf } from 'gql.tada';
import { print } from 'graphql';
import { useEffect, useState } from 'react';
import { graphql, request } from '../api/graphql';
import { subscribe } from '../api/subscribe';
import { projectKey, SUMMARY, SUMMARY_FIELDS, type ProjectQuery, type Summary } from './project';

/** An idle project is still watched, since a probe station may upload to it at any time. */
const PROGRESS = graphql(
  `
    subscription ProjectProgress($slug: String!) {
      projectProgress(project: $slug, follow: true) {
        ...SummaryFields
      }
    }
  `,
  [SUMMARY_FIELDS],
);

/** Polling stands in where the subscription fails. Beside it, a rare poll notices a socket that has gone silent. */
const POLL_MS = { busy: 1500, idle: 15_000, subscribed: 60_000 };

const summaryKey = (slug: string): unknown[] => ['summary', slug];

/** Fetches all that is shown of a project again, after a change to it. */
export function useRefresh(slug: string): () => Promise<void> {
  const client = useQueryClient();
  return async () => {
    await client.invalidateQueries({ queryKey: summaryKey(slug) });
    await client.invalidateQueries({ queryKey: projectKey(slug) });
  };
}

async function refreshIfChanged(client: QueryClient, slug: string, summary: Summary): Promise<void> {
  const before = client.getQueryData<Summary>(summaryKey(slug));
  const isBusy = summary.pendingTasks > 0;
  if (!before || (!isBusy && JSON.stringify(before) === JSON.stringify(summary))) return;
  // While work goes on, a slow query is left to finish; at the end it must start afresh, a first fetch too.
  const all = { queryKey: projectKey(slug) };
  if (!isBusy) await client.cancelQueries(all);
  void client.invalidateQueries(all, { cancelRefetch: false });
}

export const summaryQuery = (client: QueryClient, slug: string): ProjectQuery<Summary> => ({
  queryKey: summaryKey(slug),
  async queryFn() {
    const { summary } = (await request(SUMMARY, { slug })).project;
    await refreshIfChanged(client, slug, summary);
    return summary;
  },
});

/** Follows a project's summary, and refreshes the rest of its data when that changes. */
export function useLiveSummary(slug: string): UseQueryResult<Summary> {
  const client = useQueryClient();
  const [isSubscribed, setSubscribed] = useState(false);
  const query = useQuery({
    ...summaryQuery(client, slug),
    refetchInterval: ({ state }) =>
      POLL_MS[isSubscribed ? 'subscribed' : state.data?.pendingTasks ? 'busy' : 'idle'],
  });

  const isBusy = query.data && query.data.pendingTasks > 0;
  // Subscribing anew when work starts or ends gives the present state at once, so neither source can leave the other's behind.
  useEffect(() => {
    if (isBusy === undefined) return undefined;
    const stop = subscribe<ResultOf<typeof PROGRESS>>(
      { query: print(PROGRESS), variables: { slug } },
      {
        next({ data }) {
          setSubscribed(Boolean(data));
          if (!data) return;
          const summary = data.projectProgress;
          void refreshIfChanged(client, slug, summary).then(() =>
            client.setQueryData(summaryKey(slug), summary),
          );
        },
        ended(error) {
          setSubscribed(false);
          // A request's refusal is what brings up the sign-in form.
          if (error?.code === 'unauthenticated')
            void client.invalidateQueries({ queryKey: summaryKey(slug) });
        },
      },
    );
    return () => {
      stop();
      setSubscribed(false);
    };
  }, [client, slug, isBusy]);
  return query;
}
