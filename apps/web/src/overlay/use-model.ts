import { useQuery } from '@tanstack/react-query';
import { graphql, request } from '../api/graphql';
import { projectKey, useProject } from '../projects/project';
import { choose, useSelection } from '../shared/use-selection';

const LIBRARIES = graphql(`
  query OverlayLibraries($slug: String!) {
    project(slug: $slug) {
      libraries {
        name
        versions {
          number
          sections {
            name
          }
        }
      }
    }
  }
`);

export interface Model {
  library: string;
  version: number;
  section?: string;
}

export interface ModelChoice {
  /** Undefined if the project has no library. */
  model?: Model;
  /** The section '' is what lies outside the sections. */
  offered: Record<'libraries' | 'versions' | 'sections', string[]>;
  isLoading: boolean;
  error: Error | null;
}

/** What the address names is asked for as it is, so that a dead link fails rather than shows another model. */
export function useModel(): ModelChoice {
  const { slug } = useProject();
  const [wished] = useSelection();
  const {
    data = [],
    isLoading,
    error,
  } = useQuery({
    queryKey: projectKey(slug, 'overlay-libraries'),
    queryFn: async () => (await request(LIBRARIES, { slug })).project.libraries,
  });
  const libraries = data.map(({ name }) => name);
  const library = wished.library ?? libraries[0];
  const versions = data.find(({ name }) => name === library)?.versions ?? [];
  const version = /^[1-9]\d{0,8}$/.test(wished.version ?? '')
    ? Number(wished.version)
    : (versions[0]?.number ?? 1);
  const sections =
    versions.find(({ number }) => number === version)?.sections.map(({ name }) => name ?? '') ?? [];
  const typical = sections.find((name) => /typ|nom|^tt$/i.test(name));
  const section = (wished.section ?? choose(sections, '', typical)) || undefined;
  return {
    model: data.length > 0 ? { library, version, section } : undefined,
    offered: { libraries, versions: versions.map(({ number }) => String(number)), sections },
    isLoading,
    error,
  };
}
