import { readDataset } from '@waferline/formats';
import { analyseCampaign, groupBy, readCampaign, runChecks, sha256, waferKey } from '..';

/** What a release would freeze of a campaign's source. `library` is `{ path: text }`, with the main file first. */
export async function freeze(campaignSource) {
  const campaign = await readCampaign(campaignSource);
  const { results, problems } = await analyseCampaign(campaign, campaignSource);
  const files = [];
  for (const file of campaign.files)
    files.push({ ...file, sha256: sha256(await campaignSource.read(file.path)) });
  const wafers = [...groupBy(files, waferKey)].map(([key, own]) => ({
    files: own,
    results: results.filter((result) => waferKey(result) === key),
    problems: [],
  }));
  const readRaw = ({ path }) => campaignSource.read(path);

  function release(
    library,
    { rules = '', settings, section = null, model = null, params = null, ...others } = {},
  ) {
    const libraryFiles = new Map(Object.entries(library).map(([path, text]) => [path, Buffer.from(text)]));
    const listed = [...libraryFiles].map(([path, bytes]) => ({ path, sha256: sha256(bytes) }));
    const inputs = {
      version: 1,
      library: {
        name: 'npn',
        version: 1,
        entry: listed[0].path,
        section,
        simulator: 'auto',
        model,
        params,
        files: listed,
      },
      rules: { name: 'team', version: 1, text: rules },
      definition: { devices: campaign.devices, settings: { ...campaign.settings, ...settings } },
      ...{ lots: null, recipeVersion: 1, problems, stale: [], flagReviews: [], previous: null },
      ...others,
    };
    const source = {
      inputs,
      libraryFiles,
      wafers: async function* () {
        yield* wafers;
      },
    };
    return {
      source,
      readRaw,
      run: async (options) =>
        withLookUp(
          await runChecks(
            source,
            async () => async (file) => readDataset(await readRaw(file), file.path),
            options,
          ),
        ),
    };
  }
  return { release, wafers };
}

const withLookUp = (outcome) => ({
  ...outcome,
  check: (id) => outcome.signOff.checks.find((one) => one.id === id),
});

export const REVIEW = {
  ...{
    tenant: 'fab',
    project: 'p',
    name: 'r1',
    note: null,
    state: 'released',
    authors: ['author@fab.example'],
  },
  ...{ round: 1, fingerprint: 'f'.repeat(64), approversNeeded: 1, waivers: [], comments: [] },
  approvals: [{ by: 'approver@fab.example', at: '2026-01-02T03:04:05.000Z', note: null }],
  history: [
    {
      by: 'approver@fab.example',
      at: '2026-01-02T03:04:05.000Z',
      action: 'release.approve',
      text: 'Approved r1',
      entry: 7,
      hash: 'a'.repeat(64),
    },
  ],
};
