import { Float, Int, ObjectType } from '@nestjs/graphql';
import { Exposed } from '../http/shapes';
import { Flag } from '../results/results.types';
import { Table } from '../studies/studies.types';
import { VariationFigure } from './variation.types';

@ObjectType({ description: "One device's parameter against its limits." })
export class Capability {
  @Exposed(String) device!: string;
  @Exposed(String) setup!: string;
  @Exposed(String) parameter!: string;
  @Exposed(String, { description: "The parameter's name for a reader, such as Peak fT." }) label!: string;
  @Exposed(String) unit!: string;
  @Exposed(Float, {
    nullable: true,
    description: 'The lower specification limit, in `unit`. Null if there is none.',
  })
  limitLow!: number | null;
  @Exposed(Float, {
    nullable: true,
    description: 'The upper specification limit, in `unit`. Null if there is none.',
  })
  limitHigh!: number | null;
  @Exposed(Int) dies!: number;
  @Exposed(Float, { description: 'Weighted by lots and wafers, in `unit`.' }) mean!: number;
  @Exposed(Float, {
    nullable: true,
    description: 'Over lots, wafers and dies, in `unit`. Null where the data give none.',
  })
  sigmaOverall!: number | null;
  @Exposed(Float, {
    nullable: true,
    description: 'Pooled within wafers, in `unit`. Null where the data give none.',
  })
  sigmaWithin!: number | null;
  @Exposed(VariationFigure, { nullable: true, description: 'With σ over lots, wafers and dies.' })
  cpk!: VariationFigure | null;
  @Exposed(Float, { nullable: true, description: 'With σ within a wafer.' }) cpkWithin!: number | null;
  @Exposed(Float, { nullable: true, description: 'With the plain mean and standard deviation.' }) ppk!:
    number | null;
  @Exposed(Int, { description: 'The number of dies under the lower limit.' }) below!: number;
  @Exposed(Int, { description: 'The number of dies over the upper limit.' }) above!: number;
  @Exposed(String, { nullable: true, description: 'Why a figure is lacking, or what it leaves out.' })
  statement!: string | null;
  @Exposed([Flag]) flags!: Flag[];
}

@ObjectType({ description: "How the project's parameters lie within their specification limits." })
export class Capabilities {
  @Exposed([Capability], { description: 'One for each device, setup and parameter with limits.' })
  rows!: Capability[];
  @Exposed([String], {
    description: 'Entries of spec_limits that match nothing, or whose unit does not fit.',
  })
  faults!: string[];
  @Exposed([Table]) tables!: Table[];
}
