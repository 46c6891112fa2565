import { MutationCache, QueryCache, QueryClient } from '@tanstack/react-query';
import { setSignedIn } from '../account/signed-in';
import { noticeOtherAccount } from '../account/tab-account';
import { isPassing, pauseAfter } from './patience';
import { hasCode } from './rest';

function noticeEndedSession(error: Error): void {
  if (hasCode(error, 'unauthenticated')) setSignedIn(false);
  if (hasCode(error, 'account-changed')) noticeOtherAccount();
}

export const queryClient = new QueryClient({
  queryCache: new QueryCache({ onError: noticeEndedSession }),
  mutationCache: new MutationCache({ onError: noticeEndedSession }),
  defaultOptions: {
    // A server on this computer answers even when the browser thinks itself offline.
    queries: {
      networkMode: 'always',
      staleTime: 10_000,
      retry: (failures, error) => failures < 2 && isPassing(error),
      retryDelay: pauseAfter,
    },
    mutations: { networkMode: 'always' },
  },
});
