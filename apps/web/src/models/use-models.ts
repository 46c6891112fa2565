import { useQuery, type UseQueryResult } from '@tanstack/react-query';
import type { ResultOf } from 'gql.tada';
import { graphql, request } from '../api/graphql';
import { projectKey, useProject } from '../projects/project';

const MODELS = graphql(`
  query Models($slug: String!) {
    verifiedQuantities {
      quantity
      label
      description
    }
    project(slug: $slug) {
      verificationWindow {
        vbe
        vce
      }
      libraries {
        name
        versions {
          library
          number
          createdBy
          createdAt
          note
          entry
          contentHash
          simulator
          model
          params
          files {
            path
            size
            sha256
            url
          }
          sections {
            name
            devices
          }
        }
      }
      verifications(first: 5000) {
        nodes {
          number
          library
          version
          section
          lot
          wafer
          createdBy
          createdAt
          recipeVersion
          stale
          changed
          state
          progress
          failure {
            file
            line
            message
          }
          summary {
            hasFailed
            limitsMet
            limitsBroken
            devicesNotVerified
            simulators
          }
        }
      }
    }
  }
`);

type Answer = ResultOf<typeof MODELS>;
export type Library = Answer['project']['libraries'][number];
export type Version = Library['versions'][number];
export type Verification = Answer['project']['verifications']['nodes'][number];
export type Quantity = Answer['verifiedQuantities'][number];

/** What every view of the tab knows. Versions and verifications are newest first. */
export interface Models {
  libraries: Library[];
  verifications: Verification[];
  quantities: Quantity[];
  window: Answer['project']['verificationWindow'];
}

/** Others may upload and verify at any time, and neither shows in the project's summary. */
const POLL_MS = { busy: 1000, idle: 15_000 };

export const isUnderWay = ({ state }: Pick<Verification, 'state'>): boolean =>
  state === 'queued' || state === 'running';

export const modelsKey = (slug: string): unknown[] => projectKey(slug, 'models');

export function useModels(): UseQueryResult<Models> {
  const { slug } = useProject();
  return useQuery({
    queryKey: modelsKey(slug),
    async queryFn(): Promise<Models> {
      const { project, verifiedQuantities: quantities } = await request(MODELS, { slug });
      const { libraries, verifications, verificationWindow: window } = project;
      return { libraries, verifications: verifications.nodes, quantities, window };
    },
    refetchInterval: ({ state }) =>
      state.data?.verifications.some(isUnderWay) ? POLL_MS.busy : POLL_MS.idle,
  });
}
