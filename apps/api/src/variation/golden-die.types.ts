import { Float, Int, ObjectType } from '@nestjs/graphql';
import { Exposed } from '../http/shapes';
import { Flag } from '../results/results.types';

@ObjectType({ description: 'A die that is close to the medians of a scope.' })
export class RankedDie {
  @Exposed(String, { description: 'all, lot:LOT or wafer:LOT/WAFER' }) scope!: string;
  @Exposed(Int, { description: 'Within its scope, from 1.' }) rank!: number;
  @Exposed(String) lot!: string;
  @Exposed(String) wafer!: string;
  @Exposed(Int) x!: number;
  @Exposed(Int) y!: number;
  @Exposed(Float, { description: "From the scope's medians: the RMS over the parameters, in robust σ." })
  distance!: number;
  @Exposed(Boolean, { description: "It is the scope's most typical die." }) golden!: boolean;
  @Exposed(String, { nullable: true, description: 'Why it cannot be the golden die.' }) statement!:
    string | null;
}

@ObjectType({ description: 'The most typical dies of the project, each lot and each wafer.' })
export class GoldenDies {
  @Exposed([String], { description: 'Those that were used.' }) parameters!: string[];
  @Exposed([RankedDie], { description: 'The best five of each scope.' }) rows!: RankedDie[];
  @Exposed([String]) notes!: string[];
  @Exposed([Flag]) flags!: Flag[];
}
