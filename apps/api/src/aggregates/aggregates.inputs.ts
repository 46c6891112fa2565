import { Field, Float, InputType, Int } from '@nestjs/graphql';
import { ABOUT } from './questions';

@InputType({ description: 'Which results of which dies count.' })
export class DieFilter {
  @Field(() => String, { nullable: true, description: 'Only this lot.' }) lot?: string;
  @Field(() => [String], { nullable: true, description: ABOUT.lots }) lots?: string[];
  @Field(() => String, { nullable: true, description: 'Only wafers of this name.' }) wafer?: string;
  @Field(() => Int, { nullable: true, description: 'Only dies in this column.' }) x?: number;
  @Field(() => Int, { nullable: true, description: 'Only dies in this row.' }) y?: number;
  @Field(() => Boolean, { nullable: true, description: 'Only values with a flag, or only those without.' })
  flagged?: boolean;
  @Field(() => [String], {
    nullable: true,
    description: 'Only dies in these wafer-map bins: codes, "pass" or "fail".',
  })
  bins?: string[];
}

@InputType({ description: 'Which results count.' })
export class ValueFilter extends DieFilter {
  @Field(() => String, { nullable: true, description: 'Only this device.' }) device?: string;
  @Field(() => String, { nullable: true, description: 'Only this setup.' }) setup?: string;
  @Field(() => String, { nullable: true, description: 'Only this parameter.' }) parameter?: string;
  @Field(() => String, { nullable: true, description: 'Only values in this unit.' }) unit?: string;
}

@InputType({ description: 'What has one value on a die.' })
export class QuantityInput {
  @Field(() => String, { description: "The device's name." }) device!: string;
  @Field(() => String, { description: "The setup's name." }) setup!: string;
  @Field(() => String, { description: "The parameter's name." }) parameter!: string;
  @Field(() => String, { nullable: true, description: ABOUT.unit }) unit?: string;
}

@InputType({ description: 'A lot, a wafer or a die.' })
export class PlaceInput {
  @Field(() => String, { description: "The lot's name." }) lot!: string;
  @Field(() => String, { nullable: true, description: 'Without it, the whole lot.' }) wafer?: string;
  @Field(() => Int, { nullable: true, description: "The die's column. Without it, the whole wafer." })
  x?: number;
  @Field(() => Int, { nullable: true, description: "The die's row." }) y?: number;
}

@InputType({ description: 'Dies whose counted value lies in a range.' })
export class RangeInput {
  @Field(() => QuantityInput, { description: 'What is held against the range.' }) of!: QuantityInput;
  @Field(() => Float, { nullable: true, description: 'Included. In SI units.' }) low?: number;
  @Field(() => Float, { nullable: true, description: 'Not included.' }) high?: number;
}

@InputType({ description: 'Dies whose two counted values lie in a polygon.' })
export class OutlineInput {
  @Field(() => QuantityInput, { description: 'Along the first axis.' }) x!: QuantityInput;
  @Field(() => QuantityInput, { description: 'Along the second axis.' }) y!: QuantityInput;
  @Field(() => [Float], { description: 'x, y, x, y and so on, of 3 to 500 corners, in SI units.' })
  corners!: number[];
}

@InputType({ description: 'The dies that meet every part given.' })
export class DieSelection {
  @Field(() => [PlaceInput], { nullable: true, description: 'On any of these.' }) places?: PlaceInput[];
  @Field(() => RangeInput, { nullable: true, description: 'With a value in this range.' }) range?: RangeInput;
  @Field(() => OutlineInput, { nullable: true, description: 'With two values inside this outline.' })
  outline?: OutlineInput;
}
