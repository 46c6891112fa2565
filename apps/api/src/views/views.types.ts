import { ID, ObjectType } from '@nestjs/graphql';
import { Exposed } from '../http/shapes';

@ObjectType({
  description: 'A named address in the dashboard. It shows the data as they are when it is opened.',
})
export class SavedView {
  @Exposed(ID, { description: 'Names it for changing and deleting.' }) id!: string;
  @Exposed(String, { description: "Unique among its owner's views." }) name!: string;
  @Exposed(String, { description: "The page and its choices, after the server's address." }) path!: string;
  @Exposed(Boolean, { description: 'Whether the whole tenant sees it, or its owner alone.' })
  shared!: boolean;
  @Exposed(String, { description: 'The address of the user who saved it.' }) owner!: string;
  @Exposed(Boolean, { description: 'Whether the caller may rename and delete it.' }) editable!: boolean;
  @Exposed(Date, { description: 'When it was saved.' }) createdAt!: Date;
}
