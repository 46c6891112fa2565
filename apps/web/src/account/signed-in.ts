import { useSyncExternalStore } from 'react';

/**
 * Scripts cannot see the session cookie, so this note stands in for it. It grants nothing: it spares a visitor
 * a request that must fail, and carries a sign-out to the other tabs.
 */
const KEY = 'waferline-signed-in';

export function setSignedIn(signedIn: boolean): void {
  if (signedIn) localStorage.setItem(KEY, 'yes');
  else localStorage.removeItem(KEY);
  dispatchEvent(new StorageEvent('storage', { key: KEY }));
}

function subscribe(onChange: () => void): () => void {
  addEventListener('storage', onChange);
  return () => removeEventListener('storage', onChange);
}

export const isSignedIn = (): boolean => localStorage.getItem(KEY) !== null;

export function useSignedIn(): boolean {
  return useSyncExternalStore(subscribe, isSignedIn);
}
