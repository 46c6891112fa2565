import { readDataset } from '@waferline/formats';
import type { Library } from '@waferline/spice';
import type { Campaign } from '../campaign/campaign';
import { compareWafers, waferKey } from '../campaign/identity';
import type { CampaignSource } from '../campaign/source';
import { groupBy } from '../group-by';
import type { SetupComparison } from './comparison';
import type { Drawn } from './present/report';
import { Verifier, type VerifierOptions } from './verifier';

/** A whole verification in one process. `onSetup` is given every comparison, of which only the first die's are kept. */
export async function verifyCampaign(
  campaign: Campaign,
  source: Pick<CampaignSource, 'read'>,
  library: Library,
  options: VerifierOptions = {},
  onSetup: (comparison: SetupComparison) => void = () => undefined,
): Promise<Drawn> {
  const verifier = new Verifier(library, campaign, options);
  const firsts = new Map<string, SetupComparison>();
  try {
    for (const files of groupBy(campaign.files.toSorted(compareWafers), waferKey).values()) {
      for await (const comparison of verifier.wafer(files, async ({ path }) =>
        readDataset(await source.read(path), path),
      )) {
        const key = `${comparison.device}\n${comparison.setup}`;
        if (!firsts.has(key)) firsts.set(key, comparison);
        onSetup(comparison);
      }
    }
    const verification = verifier.result();
    verification.problems.unshift(...campaign.problems);
    return { verification, comparisons: [...firsts.values()] };
  } finally {
    verifier.close();
  }
}
