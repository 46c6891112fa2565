import type { ResultOf } from 'gql.tada';
import { useOutletContext } from 'react-router';
import { graphql, request } from '../api/graphql';
import type { FolderUpload } from '../uploads/use-folder-upload';

export const SUMMARY_FIELDS = graphql(`
  fragment SummaryFields on ProjectSummary {
    lots
    wafers
    dies
    files
    errors
    warnings
    uploads
    pendingTasks
    failedTasks
  }
`);

export const SUMMARY = graphql(
  `
    query Summary($slug: String!) {
      project(slug: $slug) {
        summary {
          ...SummaryFields
        }
      }
    }
  `,
  [SUMMARY_FIELDS],
);

const CATALOGUE = graphql(`
  query Catalogue($slug: String!) {
    methods {
      id
      title
      needs
      kinds
      optional
      options {
        name
        description
        default
        choices
      }
      outputs {
        parameter
        label
        unit
        description
      }
    }
    deviceChoices {
      columns
      kinds
      deembeddings
      dummyKinds
      properties
    }
    project(slug: $slug) {
      slug
      name
      restricted
      role
      settings
      settingsText
      recipeVersion
      outputs {
        parameter
        label
        unit
        description
      }
      deviceRows
      bins {
        code
        passing
      }
      parameters {
        device
        setup
        parameter
        unit
      }
      wafers {
        id
        lot
        name
        stale
        hasMap
      }
      devices {
        name
        kind
        widthUm
        lengthUm
        fingers
        parallel
        collectorWidthUm
        collectorLengthUm
        deembed
        dummies
        pair
        padPair
        model
        modelParams
        properties
      }
    }
  }
`);

export type Catalogue = ResultOf<typeof CATALOGUE>;
export type Summary = ResultOf<typeof SUMMARY>['project']['summary'];
export type Device = Catalogue['project']['devices'][number];
export type Output = Catalogue['methods'][number]['outputs'][number];

/** What every tab of a project knows. */
export type Project = Catalogue['project'] & {
  summary: Summary;
  methods: Catalogue['methods'];
  choices: Catalogue['deviceChoices'] & {
    deembeddings: Record<string, string[] | undefined>;
    properties: Record<string, string | undefined>;
    dummyKinds: Record<string, string | undefined>;
  };
  folderUpload: FolderUpload;
  outputOf(parameter: string): Output;
};

export const useProject = (): Project => useOutletContext<Project>();

/** Queries under this key are fetched again whenever the project's work advances. */
export const projectKey = (slug: string, ...rest: unknown[]): unknown[] => ['project', slug, ...rest];

export interface ProjectQuery<Answer> {
  queryKey: unknown[];
  queryFn(): Promise<Answer>;
}

export const catalogueQuery = (slug: string): ProjectQuery<Catalogue> => ({
  queryKey: projectKey(slug, 'catalogue'),
  queryFn: () => request(CATALOGUE, { slug }),
});
