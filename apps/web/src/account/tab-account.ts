import { useSyncExternalStore } from 'react';

/**
 * A browser's tabs share one cookie, so a switch of tenant in one reaches them all. Each tab therefore remembers
 * whose pages it shows, across reloads too, and names that user in each request, for the server to refuse any other.
 */
const TAB_KEY = 'waferline-tab-account';
/** The user whom a tab last found signed in. It tells the other tabs at once, before any request of theirs. */
const BROWSER_KEY = 'waferline-user';

interface TabAccount {
  id: string;
  tenant: string;
}

let account = JSON.parse(sessionStorage.getItem(TAB_KEY) ?? 'null') as TabAccount | null;
let superseded = false;
let isRestarting = false;
const listeners = new Set<() => void>();

export const accountHeaders = (): Record<string, string> => (account ? { 'waferline-user': account.id } : {});

export function holdAccount({ id, tenant }: TabAccount): void {
  if (isRestarting) return;
  account = { id, tenant };
  sessionStorage.setItem(TAB_KEY, JSON.stringify(account));
  localStorage.setItem(BROWSER_KEY, id);
}

/** The tab takes whichever account it finds next. */
export function releaseAccount(): void {
  account = null;
  superseded = false;
  sessionStorage.removeItem(TAB_KEY);
}

/** Loads the dashboard afresh, so that nothing of the account before is left in memory. */
export function restartAt(path: string): void {
  isRestarting = true;
  sessionStorage.removeItem(TAB_KEY);
  location.assign(path);
}

export function noticeOtherAccount(): void {
  superseded = !isRestarting;
  for (const listener of listeners) listener();
}

addEventListener('storage', ({ key, newValue }) => {
  if (key === BROWSER_KEY && account && newValue !== account.id) noticeOtherAccount();
});
// The back button can bring back a page as it was, with the data of an account that has since been left.
addEventListener('pageshow', ({ persisted }) => persisted && location.reload());

function subscribe(listener: () => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

/** The tenant of this tab, once the browser has left its account. */
export function useLeftTenant(): string | undefined {
  return useSyncExternalStore(subscribe, () => (superseded ? account?.tenant : undefined));
}
