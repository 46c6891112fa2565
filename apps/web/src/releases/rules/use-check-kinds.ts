import { useQuery, type UseQueryResult } from '@tanstack/react-query';
import type { ResultOf } from 'gql.tada';
import { graphql, request } from '../../api/graphql';
import { useProject } from '../../projects/project';
import { readSettings, type Settings } from './rule-text';

const KINDS = graphql(`
  query CheckKinds($slug: String!) {
    checkKinds {
      kind
      title
      description
      groupTitle
      options
    }
    project(slug: $slug) {
      ruleSet(name: "default", version: 0) {
        text
      }
    }
  }
`);

export type CheckKind = ResultOf<typeof KINDS>['checkKinds'][number];

/** With the built-in rules, which every rule set changes and extends. */
export function useCheckKinds(): UseQueryResult<{ kinds: CheckKind[]; defaults: Settings }> {
  const { slug } = useProject();
  return useQuery({
    queryKey: ['check-kinds'],
    async queryFn() {
      const { checkKinds: kinds, project } = await request(KINDS, { slug });
      return { kinds, defaults: readSettings(project.ruleSet.text) ?? {} };
    },
    staleTime: 'static',
  });
}
