import type { ResultOf } from 'gql.tada';
import { graphql } from '../api/graphql';

export const CHART = graphql(`
  fragment ChartFields on Chart {
    id
    title
    method
    note
    smith
    stacked
    xAxis {
      label
      unit
      log
      fromZero
      categories
    }
    yAxis {
      label
      unit
      log
      fromZero
      categories
    }
    series {
      label
      style
      x
      y
      low
      high
      labels
      links {
        lot
        wafer
        x
        y
        pair
        device
        setup
        parameter
      }
    }
  }
`);

export type Chart = ResultOf<typeof CHART>;
export type Axis = Chart['xAxis'];
export type Series = Chart['series'][number];
export type PointLink = NonNullable<Series['links']>[number];

/** One device's curves on a chart. */
export interface Layer {
  device: string;
  series: Chart['series'];
  /** What the lines of a style stand for. In a family of curves they share the legend entry of their points. */
  roles?: Partial<Record<NonNullable<Series['style']>, string>>;
}
