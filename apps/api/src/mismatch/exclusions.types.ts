import { ArgsType, Field, ID, InputType, Int, ObjectType } from '@nestjs/graphql';
import { Exposed, NULLABLE } from '../http/shapes';

@InputType({ description: 'Covers the values that match every field given.' })
@ObjectType({ isAbstract: true })
export class ExclusionInput {
  @Exposed(String) lot!: string;
  @Exposed(String) wafer!: string;
  @Exposed(Int, NULLABLE) x?: number;
  @Exposed(Int, NULLABLE) y?: number;
  @Exposed(String, NULLABLE) pair?: string;
  @Exposed(String, NULLABLE) device?: string;
  @Exposed(String, NULLABLE) setup?: string;
  @Exposed(String, NULLABLE) parameter?: string;
  @Exposed(String, { description: 'Why the values are left out.' }) reason!: string;
}

@ObjectType({ description: 'Leaves the values that match every field given out of all statistics.' })
export class Exclusion extends ExclusionInput {
  @Exposed(ID, { description: 'Follows from what it covers.' }) id!: string;
  @Exposed(String, { nullable: true, description: 'Its author. Null if the settings do not say.' })
  by?: string;
  @Exposed(String, {
    nullable: true,
    description: 'The day in UTC on which it was made. Null if the settings do not say.',
  })
  on?: string;
}

/** Narrows the list to the entries that bear on a lot, wafer or die. */
@ArgsType()
export class PlaceArgs {
  @Field(() => String, NULLABLE) lot?: string;
  @Field(() => String, NULLABLE) wafer?: string;
  @Field(() => Int, NULLABLE) x?: number;
  @Field(() => Int, NULLABLE) y?: number;
}
