import { useMutation, useQuery, type UseMutationResult } from '@tanstack/react-query';
import { restAsAnyone } from '../../api/rest';

/** The page to come back to stays in the tab. No link or provider can name one, so none can lead elsewhere. */
const RETURN_KEY = 'waferline-return';

export const OPTIONS_KEY = 'sign-in options';

interface Options {
  buttons: { tenant: string; label: string }[];
  hasOthers: boolean;
}

/** Undefined until the server has said, or if it offers no single sign-on. */
export function useSsoOptions(): Options | undefined {
  const { data } = useQuery({
    queryKey: [OPTIONS_KEY],
    queryFn: () => restAsAnyone<Options>('GET', '/api/v1/session/sso'),
  });
  return data?.hasOthers || data?.buttons.length ? data : undefined;
}

/** Leaves for a tenant's provider. `back` is a whole address, which unlike a path cannot be read as another host's. */
export function useDeparture(back: () => string): UseMutationResult<void, Error, string> {
  return useMutation({
    async mutationFn(tenant) {
      const { url } = await restAsAnyone<{ url: string }>('POST', '/api/v1/session/sso/begin', { tenant });
      sessionStorage.setItem(RETURN_KEY, back());
      location.assign(url);
    },
  });
}

export const home = (): string => `${location.origin}/`;
export const returnAddress = (): string => sessionStorage.getItem(RETURN_KEY) ?? home();

export function goBack(): void {
  const address = returnAddress();
  sessionStorage.removeItem(RETURN_KEY);
  location.replace(address);
}
