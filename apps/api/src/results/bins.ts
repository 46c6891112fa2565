import { foldName } from '@waferline/analysis';
import type { Prisma } from '@waferline/platform';

/** As `isInBins` has it. Maps hold decimal codes without leading zeros, and hexadecimal ones as written. */
function readBins(wanted: string[]): { spellings: string[]; verdicts: boolean[] } {
  const codes = wanted.map((code) => foldName(code.trim()));
  return {
    spellings: codes.flatMap((code) =>
      ['', '0', '00', '000'].map((zeros) => ((/^\d+$/.test(code) ? zeros : '') + code).toLowerCase()),
    ),
    verdicts: [...(codes.includes('pass') ? [true] : []), ...(codes.includes('fail') ? [false] : [])],
  };
}

export function dieInBins(wanted: string[]): Prisma.DieWhereInput {
  const { spellings, verdicts } = readBins(wanted);
  return {
    OR: [{ bin: { in: spellings, mode: 'insensitive' } }, ...verdicts.map((passing) => ({ passing }))],
  };
}
