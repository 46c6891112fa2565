import { useQuery, type UseMutationResult, type UseQueryResult } from '@tanstack/react-query';
import type { ResultOf } from 'gql.tada';
import { graphql, request } from '../../api/graphql';
import { useProject } from '../../projects/project';
import { releasesKey, useReleaseAction } from '../release';

const RULE_SET = graphql(`
  fragment RuleSetFields on RuleSet {
    name
    version
    text
    createdBy
    createdAt
  }
`);
const RULE_SETS = graphql(
  `
    query RuleSets($slug: String!) {
      project(slug: $slug) {
        ruleSets {
          ...RuleSetFields
        }
      }
    }
  `,
  [RULE_SET],
);
const VERSIONS = graphql(
  `
    query RuleSetVersions($slug: String!, $name: String!) {
      project(slug: $slug) {
        ruleSetVersions(name: $name) {
          ...RuleSetFields
        }
      }
    }
  `,
  [RULE_SET],
);
const SAVE = graphql(
  `
    mutation SaveRuleSet($slug: String!, $name: String!, $text: String!, $basedOn: Int!) {
      saveRuleSet(project: $slug, name: $name, text: $text, basedOn: $basedOn) {
        ...RuleSetFields
      }
    }
  `,
  [RULE_SET],
);

export type RuleSet = ResultOf<typeof RULE_SET>;

export const versionText = (version: number): string => (version === 0 ? 'built in' : `version ${version}`);

/** The latest version of each, with the default first. */
export function useRuleSets(): UseQueryResult<RuleSet[]> {
  const { slug } = useProject();
  return useQuery({
    queryKey: releasesKey(slug, 'rule-sets'),
    queryFn: async () => (await request(RULE_SETS, { slug })).project.ruleSets,
  });
}

/** Newest first. */
export function useRuleSetVersions(name: string): UseQueryResult<RuleSet[]> {
  const { slug } = useProject();
  return useQuery({
    queryKey: releasesKey(slug, 'rule-sets', name),
    queryFn: async () => (await request(VERSIONS, { slug, name })).project.ruleSetVersions,
  });
}

export function useSaveRuleSet(): UseMutationResult<
  RuleSet,
  Error,
  Pick<RuleSet, 'name' | 'text'> & { basedOn: number }
> {
  const { slug } = useProject();
  return useReleaseAction(async (ruleSet) => (await request(SAVE, { slug, ...ruleSet })).saveRuleSet);
}
