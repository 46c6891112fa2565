import { InputError } from '@waferline/formats';
import { readInput, readRange } from '../files/disk';

/** Where a campaign's file lies: on the disk, in the open file of unpacked archives, or nowhere. It holds for every thread. */
export type Place =
  { file: string } | { descriptor: number; start: number; length: number } | { refused: string };

/** Throws an InputError under `path`, which the file has in the campaign. */
export function readPlace(place: Place, path: string, readFile: typeof readInput = readInput): Uint8Array {
  if ('refused' in place) throw new InputError(path, undefined, place.refused);
  return 'file' in place
    ? readFile(place.file, path)
    : readRange(place.descriptor, place.start, place.length);
}
