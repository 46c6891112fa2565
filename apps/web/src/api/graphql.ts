import { initGraphQLTada, type TadaDocumentNode } from 'gql.tada';
import { print } from 'graphql';
import type { introspection } from './generated/schema';
import { ApiError, rest } from './rest';

/** Types a document's variables and answer from the server's schema. */
export const graphql = initGraphQLTada<{
  introspection: introspection;
  disableMasking: true;
  scalars: { DateTime: string; ID: string; JSON: unknown };
}>();

interface Answer<Data> {
  data: Data;
  errors?: { message: string; extensions?: { code?: string } }[];
}

export async function request<Data, Variables>(
  document: TadaDocumentNode<Data, Variables>,
  variables: NoInfer<Variables>,
): Promise<Data> {
  const { data, errors } = await rest<Answer<Data>>('POST', '/graphql', {
    query: print(document),
    variables,
  });
  if (errors)
    throw new ApiError(errors[0].extensions?.code ?? 'internal', errors[0].message, errors[0].extensions);
  return data;
}
