import type { Provider } from '@waferline/platform';
import { z } from 'zod';
import { text } from '../../http/shapes';

type Claims = Record<string, unknown>;

/** What a provider says of a person. */
export interface Identity {
  subject: string;
  email?: string;
  isVerified: boolean;
  /** Undefined if the provider says that it has withheld them, as some do with a long list. */
  groups?: string[];
}

/** A claim's own name may hold dots, as a URL does, so it is tried whole before it is taken as a path. */
const claimAt = (claims: Claims, name: string): unknown =>
  claims[name] ?? name.split('.').reduce<unknown>((at, key) => (at as Claims | undefined)?.[key], claims);

/** Userinfo is asked only for what the ID token lacks. */
export async function identityOf(
  { groupsClaim, trustsAddresses }: Pick<Provider, 'groupsClaim' | 'trustsAddresses'>,
  token: Claims,
  fetchUserInfo: () => Promise<Claims>,
): Promise<Identity> {
  const settlesAddress = token.email != null && (token.email_verified != null || trustsAddresses);
  const info = settlesAddress && claimAt(token, groupsClaim) != null ? {} : await fetchUserInfo();
  // A verdict holds only for the address that it comes with.
  const { email, email_verified: verdict } = settlesAddress || info.email == null ? token : info;
  const claim = claimAt(token, groupsClaim) ?? claimAt(info, groupsClaim);
  const isWithheld = [token, info].some(
    ({ _claim_names: names }) => (names as Claims | undefined)?.[groupsClaim],
  );
  return {
    subject: text.min(1).parse(token.sub),
    email: z.string().safeParse(email).data,
    isVerified: verdict == null ? trustsAddresses : verdict === true || verdict === 'true',
    groups:
      claim == null && isWithheld ? undefined : [claim].flat().filter((group) => typeof group === 'string'),
  };
}
