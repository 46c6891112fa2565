import type { ResultOf } from 'gql.tada';
import { graphql } from '../api/graphql';

export const COUNTS = graphql(`
  fragment CountFields on CheckCounts {
    failed
    waived
    warning
    notApplicable
    passed
  }
`);

/** A release as a list shows it. */
export const BRIEF = graphql(
  `
    fragment BriefFields on Release {
      project
      name
      state
      outdated
      library
      version
      section
      createdBy
      createdAt
      approversNeeded
      approvals {
        by
        isVoid
      }
      round {
        state
        progress
        counts {
          ...CountFields
        }
      }
    }
  `,
  [COUNTS],
);

export type Brief = ResultOf<typeof BRIEF>;
export type Counts = ResultOf<typeof COUNTS>;

/** Others may act on a release at any time, and that does not show in the project's summary. */
export const POLL_MS = { busy: 1000, idle: 10_000 };

export const isRunning = (job: { state: string } | null | undefined): boolean =>
  job?.state === 'queued' || job?.state === 'running';

export const standing = <Act extends { isVoid: boolean }>(acts: Act[]): Act[] =>
  acts.filter(({ isVoid }) => !isVoid);

export const libraryText = ({
  library,
  version,
  section,
}: Pick<Brief, 'library' | 'version' | 'section'>): string =>
  `${library} v${version}${section === null ? '' : `, ${section}`}`;
