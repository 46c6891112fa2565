import { ROLES } from '@waferline/platform';
import { SLUG } from './world';

/** By name: `role` in the tenant, `inProject` in the restricted project, and what else sets them apart. Weakest first. */
export const CALLERS = {
  nobody: {},
  expired: {},
  revoked: {},
  deactivated: {},
  ...Object.fromEntries(ROLES.map((role) => [role, { role, inProject: role }])),
  guest: { role: 'approver', inProject: 'viewer' },
  outsider: { role: 'approver' },
  stranger: { role: 'admin', isForeign: true },
  twin: { role: 'admin', isForeign: true, hasSameSlug: true },
  readToken: { role: 'admin', inProject: 'admin', scope: 'read' },
  uploadToken: { role: 'admin', inProject: 'admin', scope: 'upload' },
  viewerToken: { role: 'viewer', inProject: 'viewer' },
  vaultToken: { role: 'approver', inProject: 'approver' },
  lobbyToken: { role: 'approver' },
};

/** Makes those that the world lacks. Each is an administrator's, so that only its limit can stop it. */
export async function addCallers({ addPerson, addToken, call, query }) {
  await addToken('readToken', { scope: 'read' });
  await addToken('uploadToken', { scope: 'upload' });
  await addToken('viewerToken', { maxRole: 'viewer' });
  await addToken('vaultToken', { projects: [SLUG] });
  await addToken('lobbyToken', { projects: ['lobby'] });
  const { id } = await addToken('expired', { expires: '1h' });
  await query((tx) =>
    tx.credential.updateMany({ where: { id }, data: { expiresAt: new Date(Date.now() - 1) } }),
  );
  await call('admin', `tokens/${(await addToken('revoked')).id}`, 'DELETE');
  await call('admin', `users/${(await addPerson('deactivated', 'admin')).id}/active`, 'PUT', {
    active: false,
  });
}

const lacks = (role, least) => ROLES.indexOf(role) < ROLES.indexOf(least);

/**
 * The code that a caller is due, 'ok', or 'own' for whatever their own project of that slug gives.
 * `names` says whose things the call names: the `project`'s, by its `slug` or otherwise, or the `tenant`'s.
 */
export function dueTo(name, { role: least, writes, forUploads, except = {} }, names) {
  const { role, inProject, scope, isForeign, hasSameSlug } = CALLERS[name];
  if (!role) return 'unauthenticated';
  if (lacks(role, least) || (scope === 'read' && writes) || (scope === 'upload' && !forUploads))
    return 'forbidden';
  if (hasSameSlug && names.slug) return 'own';
  if ((isForeign && names.tenant) || (!inProject && names.project)) return 'not-found';
  if (names.project && lacks(inProject, least)) return names.slug ? 'forbidden' : 'not-found';
  return except[name] ?? 'ok';
}
