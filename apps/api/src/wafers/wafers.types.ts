import { ArgsType, Field, Float, Int, ObjectType } from '@nestjs/graphql';
import { ApiProperty } from '@nestjs/swagger';
import { enumType, Exposed } from '../http/shapes';
import { SideEnum } from '../maps/maps.types';
import { Exclusion } from '../mismatch/exclusions.types';
import { BINS, Flag } from '../results/results.types';

export const WAFER_ORDERS = ['name', 'lowest', 'highest', 'spread', 'outliers'] as const;
const WaferOrderEnum = enumType(
  'WaferOrder',
  WAFER_ORDERS,
  'By name, or first the lowest or highest mean, the largest σ or the most outliers.',
);

const optional = (description: string): { nullable: true; description: string } => ({
  nullable: true,
  description,
});

@ObjectType({
  description:
    "A wafer's dies and how it lies, in the measurements' coordinates. What neither its map nor wafer_geometry states is null.",
})
export class WaferLayout {
  @Exposed(String, { description: "The lot's name." }) lot!: string;
  @Exposed(String, { description: "The wafer's name." }) wafer!: string;
  @Exposed([Int], { description: 'Of each measured die.' }) x!: number[];
  @Exposed([Int], { description: 'Of each measured die.' }) y!: number[];
  @Exposed([Int], { description: 'Of each die on its map that was not measured.' }) otherX!: number[];
  @Exposed([Int], { description: 'Of each die on its map that was not measured.' }) otherY!: number[];
  @Exposed(SideEnum, { description: 'The side of the drawing towards which x grows.' }) xAxis!: string;
  @Exposed(SideEnum, { description: 'The side of the drawing towards which y grows.' }) yAxis!: string;
  @Exposed(SideEnum, optional('The side of the drawing that has the notch.')) notch?: string;
  @Exposed(Float, optional('Metres.')) diameter?: number;
  @Exposed(Float, optional('Metres between neighbours along x.')) pitchX?: number;
  @Exposed(Float, optional('Metres between neighbours along y.')) pitchY?: number;
  @Exposed(Float, optional("The wafer's centre, in dies.")) centreX?: number;
  @Exposed(Float, optional("The wafer's centre, in dies.")) centreY?: number;
}

@ObjectType({ description: 'Of the values that are not excluded, in SI units.' })
export class DieStatistics {
  @Exposed(Int, { description: 'Dies that count. Outliers and flagged values do.' }) n!: number;
  @Exposed(Int, { description: 'Dies with a value that users excluded. They are not in n.' })
  excluded!: number;
  @Exposed(Float, optional('Null without a die.')) mean!: number | null;
  @Exposed(Float, optional('Null without a die.')) median!: number | null;
  @Exposed(Float, optional('The sample standard deviation, from two dies on.')) sigma!: number | null;
}

@ObjectType({ description: 'A die whose value has flags.' })
export class FlaggedDie {
  @Exposed(Int, { description: 'Its index in the layout.' }) die!: number;
  @Exposed([Flag], { description: 'What to know before trusting the value.' }) flags!: Flag[];
}

@ObjectType({ description: 'The dies of a wafer whose values one exclusion covers.' })
export class ExcludedDies {
  @Exposed([Int], { description: 'Their indices in the layout.' }) dies!: number[];
  @Exposed(Exclusion, { description: 'The first that covers them.' }) exclusion!: Exclusion;
}

const VALUES =
  'Of each die of the layout, in SI units. Null where it has none or is in another bin; excluded ones are given.';

@ObjectType({ description: 'One parameter across one wafer.' })
export class MappedWafer {
  @Exposed(WaferLayout, { description: 'Its name and dies.' }) layout!: WaferLayout;
  @Exposed(Boolean, { description: 'Its results await recomputation.' }) stale!: boolean;
  @Field(() => [Float], { nullable: 'items', description: VALUES })
  @ApiProperty({ type: 'array', items: { type: 'number', nullable: true }, description: VALUES })
  values!: (number | null)[];
  @Exposed([Int], {
    description: "Indices of the dies that Rosner's test sets apart from this wafer's others.",
  })
  outliers!: number[];
  @Exposed([FlaggedDie], { description: 'The values that have flags.' }) flagged!: FlaggedDie[];
  @Exposed([ExcludedDies], { description: 'The values that users excluded.' }) excluded!: ExcludedDies[];
  @Exposed(DieStatistics, { description: 'Of this wafer.' }) statistics!: DieStatistics;
}

@ObjectType({ description: 'One parameter of one device and setup, across wafers.' })
export class WaferValues {
  @Exposed(String, optional('Null where no chosen wafer has the parameter.')) unit?: string;
  @Exposed(Int, { description: 'All chosen wafers, on this page or not.' }) waferCount!: number;
  @Exposed(DieStatistics, { description: 'Of the dies of all chosen wafers together.' })
  statistics!: DieStatistics;
  @Exposed([MappedWafer], { description: 'The page of wafers.' }) wafers!: MappedWafer[];
}

@ArgsType()
export class WaferArgs {
  @Field(() => String, optional('Only this lot.')) lot?: string;
  @Field(() => String, optional('Only wafers of this name.')) wafer?: string;
}

@ArgsType()
export class WaferValuesArgs extends WaferArgs {
  @Field(() => String, { description: 'As devices.csv names it.' }) device!: string;
  @Field(() => String, { description: 'The setup that gave the values.' }) setup!: string;
  @Field(() => String, { description: 'Such as ft_peak.' }) parameter!: string;
  @Field(() => [String], BINS) bins?: string[];
  @Field(() => WaferOrderEnum, optional('By name, unless given.')) order?: string;
  @Field(() => Int, optional('Wafers to pass over.')) skip?: number;
  @Field(() => Int, optional('Wafers to give: 50 unless given, and at most 500.')) first?: number;
}
