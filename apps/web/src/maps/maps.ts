import type { ResultOf } from 'gql.tada';
import { graphql } from '../api/graphql';
import { PAINT } from '../wafers/die-marks';

export const MAPS = graphql(`
  query Maps($slug: String!, $lot: String!, $wafer: String!) {
    project(slug: $slug) {
      maps(lot: $lot, wafer: $wafer) {
        lot
        wafer
        path
        sha256
        notch
        fileNotch
        xAxis
        yAxis
        origin
        assumptions
        bins {
          code
          passing
          description
        }
        dies {
          x
          y
          bin
        }
        alignment {
          flip_x
          flip_y
          rotate
          offset
        }
      }
    }
  }
`);

export type BinMap = ResultOf<typeof MAPS>['project']['maps'][number];
export type Side = NonNullable<BinMap['notch']>;

/** Okabe and Ito's colours, which stay apart for colour-blind readers. */
const PASSING = ['#009e73', '#56b4e9', '#0072b2'];
const OTHERS = ['#d55e00', '#e69f00', '#cc79a7', '#f0e442', '#0072b2', '#56b4e9', '#8c6d31'];

/** Where the map names no passing bin, the commonest gets the calm colour. */
export function binColours({ bins, dies }: BinMap): Map<string | null, string> {
  const count = (code: string): number => dies.filter(({ bin }) => bin === code).length;
  const passing = bins.filter((bin) => bin.passing);
  const calm =
    passing.length > 0 ? passing : bins.toSorted((a, b) => count(b.code) - count(a.code)).slice(0, 1);
  return new Map([
    [null, PAINT.faint],
    ...calm.map(({ code }, i): [string, string] => [code, PASSING[i % PASSING.length]]),
    ...bins
      .filter((bin) => !calm.includes(bin))
      .map(({ code }, i): [string, string] => [code, OTHERS[i % OTHERS.length]]),
  ]);
}
