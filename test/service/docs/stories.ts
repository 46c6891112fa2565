import { quickRules } from '../../support/sign-off';

const EXAMPLE = 'waferline example .';
const UPLOADED = `${EXAMPLE} && waferline upload my-lot --project p --wait`;
const DIE = 'my-lot/SIMULATED/W01/X0_Y0';

/**
 * Pages that build on each other, in the order in which a reader meets them. Stories run side by side, each with its
 * own folder and tenant, after its `start`. The last also takes every page that none names.
 */
export const STORIES = [
  { pages: ['docs/tutorial.md'] },
  { start: UPLOADED, pages: ['docs/releases.md', 'docs/bundles.md', 'docs/audit.md'] },
  { start: UPLOADED, pages: ['docs/libraries.md'] },
  {
    start: EXAMPLE,
    pages: ['README.md', 'docs/mismatch-use.md', 'docs/extraction.md', 'docs/scalable-libraries.md'],
  },
  { pages: ['docs/api.md'] },
];

/** What a reader has of their own, or does between two blocks: a script, by the text of the block that needs it. */
export const GIVEN = {
  'inspect q1.mdm': `cp ${DIE}/npn_0.2x2_a.hot.mdm q1.mdm`,
  'deembed dut.mdm': `
    waferline convert ${DIE}/npn_0.2x2_a.cold.s2p -o dut.mdm
    waferline convert ${DIE}/open_a.cold.s2p -o open.mdm
    waferline convert ${DIE}/short.cold.s2p -o short.mdm`,
  '--card npn.lib': `echo '.model npn npn is=4.8e-18 bf=240 tf=1.6p cje=8.5f cjc=4.6f' > npn.lib`,
  '--points biases.csv': `printf 'temp_c,vb,vc,freq\\n27,0.8,1.2,1e10\\n' > biases.csv`,
  'verify other-lot': 'cp -r my-lot other-lot',
  '--rules signoff.yaml': `VERSION=pdk-1.1; echo '${quickRules()}' > signoff.yaml`,
  '--require-released': `
    WAFERLINE_TOKEN=$APPROVER waferline release approve "$VERSION" --project p
    FINGERPRINT=$(waferline release key | tail -1)`,
  'openssl pkeyutl': 'python3 -m zipfile -e pdk-1.0.zip .',
};

/** Lines of `sh` blocks that are left out, by how they begin. */
export const NOT_RUN = {
  'npm start':
    'It builds anew under the running tests, and never ends. The shared server is the same program.',
  'waferline admin sso set': 'It needs a provider. test/service/sign-in runs it with one.',
  'npm test': 'CI runs it beside this suite.',
  'npm pack': 'It builds anew. test/package packs and installs.',
  'npm install --global': 'It would change the machine.',
  'infra/make-secrets.sh': 'test/deploy runs it on a copy.',
  'docker ': 'It needs a container engine.',
  'kubectl ': 'It needs a cluster.',
  'helm ': 'It needs a cluster.',
};
