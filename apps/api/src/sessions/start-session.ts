import {
  audit,
  issueCredential,
  SESSION_NAMES,
  UNLIMITED,
  type Transaction,
  type UserRow,
} from '@waferline/platform';

interface Terms {
  seconds: number;
  /** The client's. */
  address: string;
  /** Unless a password was given. */
  issuer?: string;
}

/** Gives the session's secret. It ends with an audit entry, so it comes last in its transaction. */
export async function startSession(
  tx: Transaction,
  user: UserRow,
  { seconds, address, issuer }: Terms,
): Promise<string> {
  const name = SESSION_NAMES[issuer ? 'provider' : 'password'];
  const expiresAt = new Date(Date.now() + 1000 * seconds);
  const { credential, secret } = await issueCredential(tx, user, 'session', name, {
    ...UNLIMITED,
    expiresAt,
  });
  await audit(tx, {
    actor: user.email,
    action: 'session.start',
    subject: `user ${user.email}`,
    text: issuer ? `Signed in through ${issuer}.` : 'Signed in.',
    details: { session: credential.id, address, ...(issuer && { issuer }) },
  });
  return secret;
}
