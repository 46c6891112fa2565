import { Float, Int, ObjectType } from '@nestjs/graphql';
import { Exposed } from '../http/shapes';
import { Flag } from '../results/results.types';

@ObjectType({ description: 'What a group of results has in common.', isAbstract: true })
class ResultGroup {
  @Exposed(String, { nullable: true, description: 'Null unless grouped by lot or wafer.' }) lot!:
    string | null;
  @Exposed(String, { nullable: true, description: 'Null unless grouped by wafer.' }) wafer!: string | null;
  @Exposed(String, { nullable: true, description: 'Null if the group pools several.' }) device!:
    string | null;
  @Exposed(String, { nullable: true, description: 'Null if the group pools several.' }) setup!: string | null;
}

@ObjectType({
  description: 'The values of one parameter in one group. Figures are null if all are excluded.',
})
export class GroupStatistics extends ResultGroup {
  @Exposed(String, { description: 'Its name, as in results.' }) parameter!: string;
  @Exposed(String, { description: 'Of every figure: SI, without a prefix.' }) unit!: string;
  @Exposed(Int, { description: 'Values counted. Flagged ones and outliers are among them.' }) n!: number;
  @Exposed(Int, { description: 'Values that users excluded. They are in no other figure.' })
  excluded!: number;
  @Exposed(Float, { nullable: true, description: 'The plain mean of the values.' }) mean!: number | null;
  @Exposed(Float, { nullable: true, description: 'The standard deviation, with n − 1. Null for one value.' })
  sigma!: number | null;
  @Exposed(Float, { nullable: true, description: 'The least value.' }) min!: number | null;
  @Exposed(Float, {
    nullable: true,
    description: 'The lower quartile, interpolated linearly as by numpy and QUARTILE.INC.',
  })
  q1!: number | null;
  @Exposed(Float, { nullable: true, description: 'The middle value, or the mean of the middle two.' })
  median!: number | null;
  @Exposed(Float, { nullable: true, description: 'The upper quartile.' }) q3!: number | null;
  @Exposed(Float, { nullable: true, description: 'The greatest value.' }) max!: number | null;
  @Exposed(Float, { nullable: true, description: 'The least value within 1.5 interquartile ranges of q1.' })
  whiskerLow!: number | null;
  @Exposed(Float, {
    nullable: true,
    description: 'The greatest value within 1.5 interquartile ranges of q3.',
  })
  whiskerHigh!: number | null;
  @Exposed(Int, { description: 'Values beyond the whiskers.' }) outliers!: number;
  @Exposed(Float, {
    nullable: true,
    description: 'From spec_limits, if the group is of one device and setup.',
  })
  limitLow!: number | null;
  @Exposed(Float, { nullable: true, description: 'Likewise the upper limit.' }) limitHigh!: number | null;
  @Exposed(Int, {
    nullable: true,
    description: 'Values outside the limits; one on a limit is inside. Null without limits.',
  })
  outside!: number | null;
  @Exposed([Flag], { description: 'Those of its values, mixed temperatures, and `stale`.' }) flags!: Flag[];
}

@ObjectType({ description: 'Statistics of results, by group.' })
export class Statistics {
  @Exposed([GroupStatistics], {
    description: 'By device, setup and parameter, and then in the order of lot_order.',
  })
  rows!: GroupStatistics[];
  @Exposed([Flag], {
    description:
      'Exclusions and their reasons, dies without a bin, and `stale` while a wafer awaits recomputation.',
  })
  flags!: Flag[];
}

@ObjectType({ description: "One group's part of a histogram." })
export class GroupCounts extends ResultGroup {
  @Exposed([Int], { description: 'Of values from each edge, and below the next.' }) counts!: number[];
}

@ObjectType({ description: 'The counted values of one parameter in one unit.' })
export class Histogram {
  @Exposed(String, { description: 'Its name, as in results.' }) parameter!: string;
  @Exposed(String, { description: 'Of every figure: SI, without a prefix.' }) unit!: string;
  @Exposed([Float], {
    description: 'Round, evenly spaced and common to the groups. A selection does not move them.',
  })
  edges!: number[];
  @Exposed([GroupCounts], { description: 'Those that have a counted value.' }) groups!: GroupCounts[];
}

@ObjectType({ description: 'Histograms of results, by group.' })
export class Histograms {
  @Exposed([Histogram], { description: 'One for each parameter and unit.' }) histograms!: Histogram[];
  @Exposed([Flag], {
    description:
      'Exclusions and their reasons, dies without a bin, and `stale` while a wafer awaits recomputation.',
  })
  flags!: Flag[];
}

@ObjectType({ description: "One wafer's dies. Each list has an entry for each die." })
export class PairedWafer {
  @Exposed(String, { description: "The lot's name." }) lot!: string;
  @Exposed(String, { description: "The wafer's name." }) wafer!: string;
  @Exposed([Int], { description: "The dies' columns." }) dieX!: number[];
  @Exposed([Int], { description: "The dies' rows." }) dieY!: number[];
  @Exposed([Float], { description: 'Values of the quantity x.' }) x!: number[];
  @Exposed([Float], { description: 'Values of the quantity y.' }) y!: number[];
}

@ObjectType({ description: 'Two quantities on each die that has a counted value of both.' })
export class PairedValues {
  @Exposed(String, { nullable: true, description: 'Null if x has no value.' }) xUnit!: string | null;
  @Exposed(String, { nullable: true, description: 'Null if y has no value.' }) yUnit!: string | null;
  @Exposed(Int, { description: 'Dies with both values, whether shown or not.' }) n!: number;
  @Exposed(Int, { description: 'Dies of which either value is excluded.' }) excluded!: number;
  @Exposed(Int, { description: 'Other dies that have only one of the values.' }) unpaired!: number;
  @Exposed(Float, {
    nullable: true,
    description: "Pearson's r over all n dies. Null below three, or if a value does not vary.",
  })
  correlation!: number | null;
  @Exposed(Int, { description: 'Dies in `wafers`.' }) shown!: number;
  @Exposed(String, { nullable: true, description: 'Which dies are shown, if not all are.' }) thinning!:
    string | null;
  @Exposed([PairedWafer], { description: 'In the order of lot_order.' }) wafers!: PairedWafer[];
  @Exposed([Flag], {
    description:
      'Exclusions and their reasons, dies without a bin, and `stale` while a wafer awaits recomputation.',
  })
  flags!: Flag[];
}
