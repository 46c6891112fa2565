import { useDebouncedValue } from '@mantine/hooks';
import { keepPreviousData, useQuery } from '@tanstack/react-query';
import { graphql, request } from '../../api/graphql';

const VALIDATE = graphql(`
  query ValidateRuleSet($text: String!) {
    validateRuleSet(text: $text) {
      problem {
        line
        message
      }
    }
  }
`);
const PAUSE_MS = 300;

export interface Problem {
  line: number | null;
  message: string;
}

/** The server's objection to a rule set, as of the last pause in typing. Saving asks it again. */
export function useProblem(text: string): Problem | undefined {
  const [settled] = useDebouncedValue(text, PAUSE_MS);
  const { data } = useQuery({
    queryKey: ['rule-set-problem', settled],
    queryFn: async () => (await request(VALIDATE, { text: settled })).validateRuleSet.problem,
    placeholderData: keepPreviousData,
    gcTime: 10_000,
  });
  return data ?? undefined;
}
