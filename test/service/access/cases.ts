import { libraryFiles, MAPPING } from '../../support/library';
import { quickRules } from '../../support/sign-off';
import { emailOf, LIBRARY, LOT, PASSWORD, PROJECT, RELEASE, sha256, SLUG } from './world';

/** Routes that take no credential. */
export const PUBLIC = [
  'GET /*',
  'GET /healthz',
  'GET /livez',
  'GET /readyz',
  'GET openapi.json',
  'POST session',
  'POST session/invited',
  'GET session/sso',
  'POST session/sso/begin',
  'POST session/sso/finish',
  'POST invitations/offer',
];

/** What a required argument of this name is given. There is none for `id`: a case must say whose it is. */
export async function samplesOf({ call, result, run }) {
  const { wafer, x, y, device, setup, parameter } = result;
  const [{ pair }] = (await call('admin', `${PROJECT}/mismatch?first=1`)).nodes;
  const { path, sha256 } = run.inputs[0].file;
  return {
    ...{ slug: SLUG, project: SLUG, library: LIBRARY, lot: LOT, wafer, x, y, device, setup, parameter, pair },
    ...{ path, sha256, number: 1, version: 1, baseline: 1, quantity: 'ic', againstParameter: parameter },
    ...{ width: 0.2, length: 3, w: 0.2, l: 3, figure: 'beta', sigma: 0.02, format: 'ngspice', to: 'csv' },
    ...{ role: 'viewer', reason: 'Because', note: 'Seen', check: 'sample' },
  };
}

const manifest = (files) => Object.entries(files).map(([path, text]) => ({ path, sha256: sha256(text) }));
const each = (code, ...callers) => Object.fromEntries(callers.map((caller) => [caller, code]));
const upload = ({ call, files }, more) =>
  call('author', `${PROJECT}/uploads`, 'POST', { files: manifest({ 'map.txt': files['map.txt'] }), ...more });
const MATCHING = { transistor: 'mos', frequency: '5 GHz', input_capacitance: '100 fF', gm: '20 mS' };
const NOT_OWNERS = ['viewer', 'approver', 'guest', 'vaultToken'];

/**
 * An operation is named as `GET projects/:slug/uploads` or `Mutation.createUpload`, and takes all that matches it.
 * By default it needs a viewer if it reads and an engineer if it writes. That is stated here, and not read from the
 * application, so that a guard which is lost shows. A case may give:
 * - `role`, `forUploads`: who may call it
 * - `given(world)`: arguments by name, at any depth, beside the samples; it may prepare what they name
 * - `owns`: 'project' or 'tenant', where an id among them is of that one
 * - `except`: other answers, by caller
 * - `by`: who must succeed at a write, if not the weakest who may; `alone`: the others who may do not try
 * - `session`: that one uses a cookie
 */
// prettier-ignore
export const CASES = [
  [/^\w+ (users|invitations)|\.(users|invitations|createUser|setUser\w+|inviteUser|revokeInvitation)$/, { role: 'admin' }],
  [/^(PUT|DELETE) .*\/(members|access)|Project(Member|Access)$/, { role: 'admin' }],
  [/^GET export/, { role: 'admin' }],
  [/^GET sso$|\.singleSignOn$/, { role: 'admin' }],
  [/^GET audit|\.audit[A-Z]/, { role: 'approver' }],
  [/releases\/:name\/(approve|waive|revoke-waiver|withdraw)$|\.(approveRelease|waiveCheck|revokeWaiver|withdrawRelease)$/, { role: 'approver' }],
  [/^\w+ (session|me\/|tokens|saved-views)|ApiToken$|\.(saveView|\w+SavedView)$/, { role: 'viewer' }],
  [/\.previewUpload$/, { role: 'engineer' }],
  [/^GET (me|usage)$|^POST (projects|blobs|blobs\/missing|.*\/uploads)$|^GET .*\/uploads\/:number(\/problems)?$/, { forUploads: true }],
  [/\.(viewer|usage|createProject|createUpload|uploadProgress)$/, { forUploads: true }],
  [/^GET .*\/uploads\/:number(\/problems)?$|\.uploadProgress$/, { except: each('not-found', 'uploadToken') }],

  [/^PUT me\/password$/, { alone: true, given: () => ({ current: PASSWORD, replacement: PASSWORD }) }],
  [/^(PUT|DELETE) session$/, { alone: true, session: true }],
  [/^PUT session$/, { given: ({ tenant }) => ({ tenant }) }],
  [/^POST (users|invitations)$|\.(createUser|inviteUser)$/, { given: ({ unique }) => ({ email: `${unique('new')}@example.com` }) }],
  [/^POST users$|\.createUser$/, { alone: true }],
  [/users\/:id|\.setUser/, { owns: 'tenant', given: async (w) => ({ id: (await w.addPerson(w.unique('p'), 'engineer')).id, active: false }) }],
  [/invitations\/:id|\.revokeInvitation$/, { owns: 'tenant', given: async ({ call, unique }) =>
    (await call('admin', 'invitations', 'POST', { email: emailOf(unique('i')), role: 'viewer' })).invitation }],
  [/^POST (tokens|saved-views)$|\.(createApiToken|saveView)$/, { given: ({ unique }) => ({ name: unique('new'), path: '/' }) }],
  [/tokens\/:id|\.revokeApiToken$/, { owns: 'tenant', given: ({ addToken }) => addToken('spare', {}, 'engineer'),
    except: each('not-found', ...NOT_OWNERS, 'outsider', 'viewerToken', 'lobbyToken') }],
  [/saved-views\/:id|SavedView$/, { owns: 'project', except: each('forbidden', ...NOT_OWNERS, 'viewerToken'),
    given: async ({ call, view, unique }) => ({ id: (await call('engineer', 'saved-views', 'POST', { ...view, name: unique(view.name) })).id }) }],
  [/^POST projects$|\.createProject$/, { given: ({ unique }) => ({ slug: unique('new') }), except: each('forbidden', 'vaultToken', 'lobbyToken') }],
  [/^PUT .*\/members$|\.setProjectMember$/, { given: () => ({ email: emailOf('guest') }) }],
  [/members\/:id|\.removeProjectMember$/, { given: async (w) => ({ id: (await w.addPerson(w.unique('p'), 'viewer', 'viewer')).id }) }],
  [/\/access$|\.setProjectAccess$/, { given: () => ({ restricted: true }) }],
  [/search$/, { given: () => ({ text: 'zz', first: 200 }) }],
  [/audit$|\.auditEntries$/, { given: () => ({ first: 200 }) }],

  [/^GET runs\/|^Query\.(run|compareRuns)$|^Run\./, { owns: 'project', given: ({ run: { id } }) => ({ id, other: id, a: id, b: id }) }],
  [/^GET blobs|\.describeFile$/, { owns: 'project', given: ({ run }) => ({ path: run.inputs[0].file.path }) }],
  [/^POST blobs\/missing$/, { given: () => ({ hashes: [sha256('unknown')] }) }],
  [/problem-excerpt|\.problemExcerpt$/, { given: () => ({ file: 'unlisted.txt' }) }],
  [/mismatch\/distribution|\.mismatchDistribution$/, { given: () => ({ parameter: 'ic' }) }],
  [/sweeps\.s2p$/, { given: () => ({ setup: 'cold' }) }],
  [/monte-carlo|\.monteCarlo$/, { given: () => ({ samples: 10 }) }],
  [/results\.(csv|xlsx)$/, { given: () => ({ parameter: 'ft_peak' }) }],
  [/^GET matching$|\.designMatching$/, { given: () => ({ ...MATCHING, request: MATCHING }) }],
  [/^POST .*\/uploads$|\.createUpload$/, { given: ({ files }) => ({ files: manifest({ 'map.txt': files['map.txt'] }), draft: true }) }],
  [/uploads\/:number\/(withdraw|preview|confirm)$|\.(withdraw|preview|confirm)Upload$/, { alone: true, given: async (world) => {
    const { number } = await upload(world, { draft: true });
    await world.idle();
    return { number };
  } }],
  [/\/definition$|\.editDefinition$/, { alone: true, given: async ({ call }) => ({ settings: (await call('admin', PROJECT)).settingsText }) }],
  [/\/alignment$|\.alignMaps$/, { alone: true, given: () => ({ offset: [1, 1] }) }],
  [/\/restore$|\.restoreRecipe$/, { alone: true }],
  [/^POST .*\/exclusions$|\.addExclusion$/, { alone: true, given: () => ({ x: 0, y: 0 }) }],
  [/\.addExclusion$/, { given: () => ({ x: 1, y: 0 }) }],
  [/exclusions\/:id|\.liftExclusion$/, { given: async ({ call, smallLot, result: { wafer } }) =>
    ({ id: (await call('author', `${PROJECT}/exclusions`, 'POST', { lot: smallLot, wafer, reason: 'Scratched' })).id }) }],

  [/jobs\/:id|\.retryJob$/, { given: async ({ query, result }) => {
    const { projectId } = await query((tx) => tx.result.findFirst({ where: { runId: result.runId } }));
    const { id: uploadId } = await query((tx) => tx.upload.findFirst({ where: { projectId } }));
    const data = { uploadId, kind: 'catalogue', subject: projectId, input: {}, status: 'failed', attempts: 5 };
    return { id: (await query((tx) => tx.task.create({ data }))).id };
  } }],

  [/libraries\/:name|\.uploadLibrary$/, { given: () => ({ name: LIBRARY, files: manifest(libraryFiles()), ...MAPPING }) }],
  [/^POST .*\/verifications$|\.verifyLibrary$/, { given: ({ smallLot }) => ({ lot: smallLot }) }],
  [/^POST .*\/extractions$|\.extractModel$/, { alone: true, given: () => ({ from: 1 }) }],
  [/extractions\/:number\/files/, { given: () => ({ name: 'model.lib' }) }],
  [/\/curves$|\.extractionCurves$/, { given: async ({ call }) => ({ step: (await call('admin', `${PROJECT}/extractions/1/result`)).steps[0].id }) }],

  [/releases\/:name|Release$|^Release\.|\.release$|\.(release|reproduction)Progress$/, { given: () => ({ name: RELEASE, text: 'Seen' }) }],
  [/^POST .*\/releases$|\.createRelease$/, { given: ({ unique }) => ({ name: unique('new'), draft: true }) }],
  [/\/reproduce$|\.reproduceRelease$/, { alone: true }],
  [/\/recheck$|\.recheckRelease$/, { alone: true, given: async ({ release }) => ({ name: await release({ draft: true }) }) }],
  [/\/reject$|\.rejectRelease$/, { by: 'approver', except: each('forbidden', 'engineer'), given: async ({ release }) => ({ name: await release({ draft: true }) }) }],
  [/\/approve$|\.approveRelease$/, { given: async ({ release }) => ({ name: await release() }) }],
  [/releases\/:name\/withdraw$|\.withdrawRelease$/, { given: async ({ decided }) => ({ name: await decided({}, ['approve']) }) }],
  [/\/waive$|\.waiveCheck$/, { given: async ({ release }) => ({ name: await release({ rules: 'blocking' }) }) }],
  [/\/revoke-waiver$|\.revokeWaiver$/, { given: async ({ decided }) =>
    ({ name: await decided({ rules: 'blocking' }, ['waive', { check: 'sample', reason: 'Few' }]) }) }],
  [/\/review-flags$|\.reviewFlags$/, { alone: true, given: async ({ call, release }) => {
    const name = await release();
    const { findings } = (await call('admin', `${PROJECT}/releases/${name}/checks`)).find(({ id }) => id === 'flags');
    return { name, flags: [findings[0].flag] };
  } }],
  [/rule-sets\/:name|RuleSet$|\.ruleSet|validate-rules$/, { given: () => ({ name: 'default', text: quickRules() }) }],
];
