import type { WaferIdentity } from '../campaign/identity';
import type { CampaignSource } from '../campaign/source';
import { groupBy } from '../group-by';
import { foldName, foldWafer } from './names';

type Placed = WaferIdentity & { path: string };

/**
 * Gives each lot and wafer one spelling, in place: the project's if it knows the wafer, else the longest in the campaign.
 * A number that a spreadsheet has stripped gets back the leading zeros that its files' path or header shows.
 */
export async function unifySpellings(
  files: readonly Placed[],
  known: readonly WaferIdentity[],
  source: CampaignSource,
): Promise<void> {
  for (const [folded, ofLot] of groupBy(files, ({ lot }) => foldName(lot))) {
    const knownWafers = known.filter(({ lot }) => foldName(lot) === folded);
    const lot = knownWafers.at(0)?.lot ?? (await spellingOf(ofLot, 'lot', source));
    for (const [key, ofWafer] of groupBy(ofLot, ({ wafer }) => foldWafer(wafer))) {
      const wafer =
        knownWafers.find((other) => foldWafer(other.wafer) === key)?.wafer ??
        (await spellingOf(ofWafer, 'wafer', source));
      for (const file of ofWafer) [file.lot, file.wafer] = [lot, wafer];
    }
  }
}

const IN_PATH = {
  lot: /(?<![^/])(?:lot[ _-]?)?(0\d+)(?=\/)/gi,
  wafer: /(?<![a-z\d])(?:wafer|wf|w)[ _-]?(0\d+)(?![a-z\d])|(?<![^/])(0\d+)(?=\/)/gi,
};

async function spellingOf(
  files: readonly Placed[],
  field: keyof WaferIdentity,
  source: CampaignSource,
): Promise<string> {
  const spellings = new Set(
    [...new Set(files.map((file) => file[field]))].map((name) =>
      name.replace(/^(\d+)[.,]0$/, field === 'wafer' ? '$1' : '$&'),
    ),
  );
  const [longest] = [...spellings].sort((a, b) => b.length - a.length);
  if (!/^[1-9]\d*$/.test(longest)) return longest;

  const { path } = files[0];
  const isPadded = (text: string | undefined): boolean =>
    text?.startsWith('0') === true && foldName(text) === longest;
  const inPath = [...path.matchAll(IN_PATH[field])].flatMap((match) => match.slice(1)).find(isPadded);
  if (inPath) return inPath;
  const summary = await source.summary(path);
  const inHeader = summary.content === 'measurement' ? summary.claims[field] : undefined;
  return inHeader && isPadded(inHeader) ? inHeader : longest;
}
