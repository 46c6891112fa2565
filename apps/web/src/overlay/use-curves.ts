import { useQueries, type UseQueryResult } from '@tanstack/react-query';
import type { ResultOf } from 'gql.tada';
import { useMemo } from 'react';
import { graphql, request } from '../api/graphql';
import type { SetupAddress } from '../dies/measured-setups';
import { projectKey, useProject } from '../projects/project';
import { FLAG } from '../shared/flags';
import { biasKey, type Bias } from './bias';
import { nameTraces } from './trace';
import type { Model } from './use-model';
import type { Stage } from './view';

const SWEEPS = graphql(
  `
    query Sweeps(
      $slug: String!
      $lot: String!
      $wafer: String!
      $x: Int!
      $y: Int!
      $device: String!
      $setup: String!
      $stage: SweepStage
      $library: String
      $version: Int
      $section: String
    ) {
      project(slug: $slug) {
        sweeps(
          lot: $lot
          wafer: $wafer
          x: $x
          y: $y
          device: $device
          setup: $setup
          stage: $stage
          parameters: Y
          library: $library
          version: $version
          section: $section
        ) {
          origin
          notes
          problems {
            file
            line
            message
          }
          sweeps {
            bias
            readings
            repeat
            flags {
              ...FlagFields
            }
            frequency
            values
          }
        }
      }
    }
  `,
  [FLAG],
);

type Answer = ResultOf<typeof SWEEPS>['project']['sweeps'];
/** `values` are admittances. */
export type Sweep = Answer['sweeps'][number] & Record<'bias' | 'readings', Bias> & { index: number };

/** One trace at one stage, with all its biases. */
export interface Curve {
  /** The trace's place in the list. */
  place: number;
  name: string;
  stage: Stage;
  request: SetupAddress & Partial<Model> & { stage: Stage };
  isLoading: boolean;
  origin?: string | null;
  faults: string[];
  notes: string[];
  byBias: Map<string, Sweep>;
}

const combine = (results: UseQueryResult<Answer>[]): { data?: Answer; error: Error | null }[] =>
  results.map(({ data, error }) => ({ data, error }));

/** Each is fetched on its own, so that none waits for another or fails with it. The arguments must be stable. */
export function useCurves(traces: SetupAddress[], stages: Stage[], model: Model | undefined): Curve[] {
  const { slug } = useProject();
  const wanted = useMemo(() => {
    const { names } = nameTraces(traces);
    // Models last, as a browser sends only a few requests at a time.
    return stages.flatMap((stage) =>
      traces.map((trace, place) => ({
        place,
        stage,
        name: names[place],
        request: { ...trace, stage, ...(stage === 'model' && model) },
      })),
    );
  }, [traces, stages, model]);
  const answers = useQueries({
    queries: wanted.map((one) => ({
      queryKey: projectKey(slug, 'sweeps', one.request),
      queryFn: async () => (await request(SWEEPS, { slug, ...one.request })).project.sweeps,
      staleTime: 300_000,
    })),
    combine,
  });
  return useMemo(
    () =>
      wanted.map((one, i) => {
        const { data, error } = answers[i];
        const sweeps = (data?.sweeps ?? []).map((sweep, index) => ({ ...sweep, index }) as Sweep);
        const problems = (data?.problems ?? []).map(
          ({ file, line, message }) => `${file}${line === null ? '' : `, line ${line}`}: ${message}`,
        );
        return {
          ...one,
          isLoading: !data && !error,
          origin: data?.origin,
          faults: [...(error ? [error.message] : []), ...problems],
          notes: data?.notes ?? [],
          byBias: byBias(sweeps),
        };
      }),
    [wanted, answers],
  );
}

/** Sweeps whose biases agree within rounding are numbered as repeats, so that none hides another. */
function byBias(sweeps: Sweep[]): Map<string, Sweep> {
  const found = new Map<string, Sweep>();
  for (const sweep of sweeps) {
    let { repeat } = sweep;
    while (found.has(biasKey(sweep.bias, repeat))) repeat++;
    found.set(biasKey(sweep.bias, repeat), sweep);
  }
  return found;
}
