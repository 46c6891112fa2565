import { ArgsType, Field, Float, Int, ObjectType } from '@nestjs/graphql';
import { Exposed } from '../http/shapes';
import { BINS, Flag, Result } from '../results/results.types';
import { Chart } from '../results/runs.types';
import { Exclusion } from './exclusions.types';
import { PelgromFit } from './model.types';

@ObjectType({ description: "Pelgrom's law for one parameter of one kind of device." })
export class PelgromLaw extends PelgromFit {
  @Exposed(String, { description: 'Of the devices, such as npn.' }) kind!: string;
  @Exposed(String) setup!: string;
  @Exposed(String) parameter!: string;
  @Exposed(String, { description: 'Of δ. Empty for a fraction.' }) unit!: string;
  @Exposed(Int, { description: 'The number of pairs that it was fitted to.' }) pairs!: number;
}

@ObjectType({ description: 'Mismatch across the pairs.' })
export class MismatchFigures {
  @Exposed([Chart], { description: '3σ against size.' }) sizeCharts!: Chart[];
  @Exposed([Chart], { description: 'σ against 1/√area.' }) pelgromCharts!: Chart[];
  @Exposed([PelgromLaw], { description: 'The laws that those charts draw.' }) pelgromLaws!: PelgromLaw[];
  @Exposed([Chart], { description: 'σ against bias.' }) biasCharts!: Chart[];
  @Exposed([String], { description: 'Why a chart is lacking.' }) notes!: string[];
  @Exposed([Flag], { description: 'Those that hold for all of them.' }) flags!: Flag[];
}

@ObjectType({ description: 'A pair on one die.' })
export class MismatchPoint {
  @Exposed(String) lot!: string;
  @Exposed(String) wafer!: string;
  @Exposed(Int) x!: number;
  @Exposed(Int) y!: number;
  @Exposed(Result, { description: 'The value of the device that devices.csv lists first.' }) a!: Result;
  @Exposed(Result, { description: 'The value of the other device.' }) b!: Result;
  @Exposed(Float, {
    nullable: true,
    description: 'δ = 2(a − b)/(a + b), or a − b for a voltage. Null where a + b is zero.',
  })
  delta!: number | null;
  @Exposed(Boolean, { description: "Among all of the pair's dies. It counts in the statistics." })
  outlier!: boolean;
  @Exposed(Exclusion, {
    nullable: true,
    description: 'The entry that keeps it out of the statistics. Null if it counts.',
  })
  exclusion!: Exclusion | null;
}

@ObjectType({ description: 'One parameter of one pair, die by die.' })
export class MismatchDistribution {
  @Exposed(String) pair!: string;
  @Exposed(String) setup!: string;
  @Exposed(String) parameter!: string;
  @Exposed(String, { description: 'Of δ. Empty for a fraction.' }) unit!: string;
  @Exposed([MismatchPoint], { description: 'One for each die that has both values, excluded dies too.' })
  points!: MismatchPoint[];
  @Exposed([Chart], { description: 'The histogram and Q-Q plot. None for under five dies or a constant δ.' })
  charts!: Chart[];
  @Exposed([Flag]) flags!: Flag[];
}

@ObjectType({ description: 'A parameter in a correlation matrix.' })
export class CorrelationColumn {
  @Exposed(String) setup!: string;
  @Exposed(String) parameter!: string;
  @Exposed(String) label!: string;
}

@ObjectType({ description: "Pearson's r with its 95 % interval, as measured: the pads' share is in it." })
export class CorrelationCell {
  @Exposed(Int, { description: 'An index into the columns, below `second`.' }) first!: number;
  @Exposed(Int, { description: 'An index into the columns, above `first`.' }) second!: number;
  @Exposed(Int, { description: 'The number of dies that have both.' }) n!: number;
  @Exposed(Float, { description: 'From −1 to 1.' }) r!: number;
  @Exposed(Float, { description: "The lower end of r's 95 % interval." }) low!: number;
  @Exposed(Float, { description: "The upper end of r's 95 % interval." }) high!: number;
  @Exposed(Float, { description: 'The p-value of there being no correlation.' }) p!: number;
  @Exposed(Boolean, { description: 'p is below 0.01.' }) significant!: boolean;
  @Exposed(Float, { nullable: true, description: "The model's r, with the pads' share." }) model!:
    number | null;
}

@ObjectType({ description: "How the mismatches of one pair's parameters go together over the dies." })
export class MismatchCorrelations {
  @Exposed(String) pair!: string;
  @Exposed([CorrelationColumn], { description: 'The parameters, in the order that the cells index.' })
  columns!: CorrelationColumn[];
  @Exposed([CorrelationCell], { description: 'The matrix above its diagonal.' }) cells!: CorrelationCell[];
  @Exposed([Chart], { description: 'A scatter plot for each cell, where at most two parameters are shown.' })
  charts!: Chart[];
  @Exposed([Flag]) flags!: Flag[];
}

@ArgsType()
export class BinArgs {
  @Field(() => [String], BINS) bins?: string[];
}

@ArgsType()
export class FigureArgs extends BinArgs {
  @Field(() => String, { nullable: true, description: 'By default the main ones.' }) parameter?: string;
  @Field(() => String, { nullable: true, description: 'For the charts against bias.' }) pair?: string;
}

@ArgsType()
export class DistributionArgs extends BinArgs {
  @Field(() => String) pair!: string;
  @Field(() => String) parameter!: string;
  @Field(() => String, { nullable: true, description: 'Needed where several have the parameter.' })
  setup?: string;
  @Field(() => String, { nullable: true, description: 'all, lot:LOT or wafer:LOT/WAFER.' }) scope?: string;
}

@ArgsType()
export class CorrelationArgs extends BinArgs {
  @Field(() => String) pair!: string;
  @Field(() => [String], { nullable: true, description: 'By default the main ones.' }) parameters?: string[];
}
