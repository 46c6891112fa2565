import { ObjectType } from '@nestjs/graphql';
import { Exposed, NULLABLE } from '../http/shapes';

/** In the order in which equally good hits are listed. */
export const SEARCH_KINDS = ['project', 'view', 'lot', 'device', 'library', 'release', 'wafer'] as const;
export type SearchKind = (typeof SEARCH_KINDS)[number];

@ObjectType({ description: 'Something that a search found.' })
export class SearchHit {
  @Exposed(String, { description: `One of ${SEARCH_KINDS.join(', ')}.` }) kind!: SearchKind;
  @Exposed(String, { description: "Its name. A wafer's is LOT/WAFER." }) name!: string;
  @Exposed(String, { ...NULLABLE, description: 'The slug of its project; null for a saved view.' })
  project!: string | null;
  @Exposed(String, { ...NULLABLE, description: 'The name of that project.' }) projectName!: string | null;
  @Exposed(String, { ...NULLABLE, description: "A device's kind, a release's state, or a view's owner." })
  detail!: string | null;
  @Exposed(String, { description: "Where the dashboard shows it, after the server's address." })
  path!: string;
}
