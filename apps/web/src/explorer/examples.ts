import { print, type DocumentNode } from 'graphql';
import { graphql, request } from '../api/graphql';
import type { Draft } from './use-draft';

const PLACES = graphql(`
  query ExamplePlaces($project: String!) {
    project(slug: $project) {
      wafers {
        lot
      }
      parameters {
        parameter
      }
    }
  }
`);

export const PROJECTS_EXAMPLE = graphql(`
  query Projects {
    projects {
      slug
      summary {
        lots
        wafers
        dies
        errors
      }
    }
  }
`);

/** Each takes its variables from `project`, `lot` and `parameter`. */
export const EXAMPLES: Record<string, DocumentNode> = {
  "A lot's results": graphql(`
    query LotResults($project: String!, $lot: String, $parameter: String, $after: String) {
      project(slug: $project) {
        results(filter: { lot: $lot, parameter: $parameter }, first: 20, after: $after) {
          totalCount
          pageInfo {
            hasNextPage
            endCursor
          }
          nodes {
            wafer
            x
            y
            device
            value
            unit
            flags {
              code
            }
          }
        }
      }
    }
  `),
  "A value's raw files": graphql(`
    query Origin($project: String!, $parameter: String) {
      project(slug: $project) {
        results(filter: { parameter: $parameter }, first: 1) {
          nodes {
            value
            unit
            method
            run {
              deembedding {
                id
              }
              inputs {
                file {
                  path
                  url
                }
                dummies {
                  role
                  file {
                    path
                  }
                }
              }
            }
          }
        }
      }
    }
  `),
  'Mismatch of each pair': graphql(`
    query Mismatch($project: String!, $parameter: String) {
      project(slug: $project) {
        mismatch(filter: { parameter: $parameter, level: all }) {
          nodes {
            pair
            n
            sigma
            sigmaLow
            sigmaHigh
            statement
          }
        }
      }
    }
  `),
  'Files with errors': graphql(`
    query Errors($project: String!) {
      project(slug: $project) {
        problems(severity: error) {
          nodes {
            file
            line
            message
          }
        }
      }
    }
  `),
  'Releases and their checks': graphql(`
    query Releases($project: String!) {
      project(slug: $project) {
        releases(first: 5) {
          nodes {
            name
            state
            checks {
              id
              status
              summary
            }
          }
        }
      }
    }
  `),
  'Follow the analysis': graphql(`
    subscription Analysis($project: String!) {
      projectProgress(project: $project, follow: true) {
        files
        errors
        pendingTasks
      }
    }
  `),
};

/** With variables that have values in this project. */
export async function exampleFor(title: string, project: string): Promise<Draft> {
  const { wafers, parameters } = (await request(PLACES, { project })).project;
  const names = parameters.map(({ parameter }) => parameter);
  const values = {
    project,
    lot: wafers.at(0)?.lot,
    parameter: names.includes('ft_peak') ? 'ft_peak' : names.at(0),
  };
  const query = print(EXAMPLES[title]);
  const used = Object.entries(values).filter(([name]) => query.includes(`$${name}:`));
  return { query, variables: JSON.stringify(Object.fromEntries(used), null, 2) };
}
