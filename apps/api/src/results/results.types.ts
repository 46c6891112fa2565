import { Field, Float, ID, InputType, Int, ObjectType } from '@nestjs/graphql';
import { RESULT_ORDERS } from '@waferline/catalogue';
import { enumType, Exposed, Json, NULLABLE } from '../http/shapes';
import { Connection } from '../http/paging';

export const SeverityEnum = enumType(
  'Severity',
  ['error', 'warning'],
  'A file with an `error` gave no results. With a `warning`, the analysis did what it could.',
);
export const ResultOrderEnum = enumType(
  'ResultOrder',
  RESULT_ORDERS,
  'As stored, or with the lowest or highest value first, which needs a parameter.',
);
const LevelEnum = enumType(
  'ScopeLevel',
  ['all', 'lot', 'wafer'],
  "Which dies are pooled: all, a lot's or a wafer's.",
);

@ObjectType({ description: 'A reason to doubt a value. The value is kept.' })
export class Flag {
  @Exposed(String, { description: 'Such as `borrowed-dummy`.' }) code!: string;
  @Exposed(String, { description: 'What it means here.' }) note!: string;
}

@ObjectType({
  description: 'One extracted value, of the structure as measured: it is not divided by `parallel`.',
})
export class Result {
  @Exposed(ID) id!: string;
  @Exposed(String) lot!: string;
  @Exposed(String) wafer!: string;
  @Exposed(Int) x!: number;
  @Exposed(Int) y!: number;
  @Exposed(String) device!: string;
  @Exposed(String) setup!: string;
  @Exposed(String) parameter!: string;
  @Exposed(Float, { description: 'In SI units.' }) value!: number;
  @Exposed(Float, { nullable: true, description: 'Its standard error, where the method gives one.' })
  error?: number;
  @Exposed(String) unit!: string;
  @Exposed(String, { description: 'The id of the method that gave it.' }) method!: string;
  @Exposed(Json, { description: 'The conditions at which it was read.' }) at!: unknown;
  @Exposed([Flag]) flags!: Flag[];
  @Exposed(ID, { description: 'The id of its run.' }) runId!: string;
}

@ObjectType({ description: 'Statistics of δ = 2(a − b)/(a + b) of one pair over the dies of a scope.' })
export class Mismatch {
  @Exposed(String) pair!: string;
  @Exposed(String) setup!: string;
  @Exposed(String) parameter!: string;
  @Exposed(String, { description: 'all, lot:LOT or wafer:LOT/WAFER.' }) scope!: string;
  @Exposed(Int, { description: 'The number of dies that count.' }) n!: number;
  @Exposed(Float, { nullable: true, description: 'Of δ: the systematic offset. Null without dies.' }) mean?:
    number | null;
  @Exposed(Float, {
    nullable: true,
    description: 'The sample standard deviation of δ, pads included. Null below two dies.',
  })
  sigmaRaw?: number | null;
  @Exposed(Float, {
    nullable: true,
    description: "The pads' share, from the pair of opens. Null where it is not taken out.",
  })
  sigmaPad?: number | null;
  @Exposed(Float, {
    nullable: true,
    description: '√(sigmaRaw² − sigmaPad²). Null below two dies, or where the pads hide it.',
  })
  sigma?: number | null;
  @Exposed(Float, { nullable: true, description: "The lower end of sigma's 95 % interval." }) sigmaLow?:
    number | null;
  @Exposed(Float, { nullable: true, description: "The upper end of sigma's 95 % interval." }) sigmaHigh?:
    number | null;
  @Exposed(String, { description: "Of δ. Empty for a fraction; a voltage's δ is a − b, in V." })
  unit!: string;
  @Exposed(Float, { nullable: true, description: "The lower end of the mean's 95 % interval." }) meanLow?:
    number | null;
  @Exposed(Float, { nullable: true, description: "The upper end of the mean's 95 % interval." }) meanHigh?:
    number | null;
  @Exposed(Float, { nullable: true, description: 'Of the mean being zero.' }) offsetP?: number | null;
  @Exposed(Float, { nullable: true, description: 'Of δ. Null without dies.' }) median?: number | null;
  @Exposed(Float, { nullable: true, description: 'From the median absolute deviation.' }) sigmaRobust?:
    number | null;
  @Exposed(Float, { nullable: true, description: 'Of δ being normal, from 8 dies on.' }) normalityP?:
    number | null;
  @Exposed(Int, { description: 'They are counted in every figure.' }) outliers!: number;
  @Exposed(Int, { description: 'Dies that users excluded. They are not in n.' }) excluded!: number;
  @Exposed(Int, { nullable: true, description: 'To bring σ to mismatch_precision.' }) moreDies?:
    number | null;
  @Exposed(String, {
    nullable: true,
    description: 'To be shown in place of σ, where a number would mislead.',
  })
  statement?: string | null;
  @Exposed([Flag]) flags!: Flag[];
}

@ObjectType({ description: 'An error or a warning about a file.' })
export class Problem {
  @Exposed(SeverityEnum, { description: 'Whether the file could still be used.' }) severity!: string;
  @Exposed(String, { description: 'Its path.' }) file!: string;
  @Exposed(Int, NULLABLE) line?: number | null;
  @Exposed(String) message!: string;
}

@ObjectType({ description: 'A page of results.' })
export class ResultConnection extends Connection(Result) {}

@ObjectType({ description: 'A page of mismatch statistics.' })
export class MismatchConnection extends Connection(Mismatch) {}

@ObjectType({ description: 'A page of errors and warnings.' })
export class ProblemConnection extends Connection(Problem) {}

export const BINS = {
  nullable: true,
  description: 'Only dies in these wafer-map bins: codes, "pass" or "fail".',
};

@InputType({ description: 'Results must match all that is given.' })
export class ResultFilter {
  @Field(() => String, NULLABLE) lot?: string;
  @Field(() => String, NULLABLE) wafer?: string;
  @Field(() => Int, NULLABLE) x?: number;
  @Field(() => Int, NULLABLE) y?: number;
  @Field(() => String, NULLABLE) device?: string;
  @Field(() => String, NULLABLE) setup?: string;
  @Field(() => String, NULLABLE) parameter?: string;
  @Field(() => Boolean, {
    nullable: true,
    description: 'True for only those with a flag, false for only those without.',
  })
  flagged?: boolean;
  @Field(() => [String], BINS) bins?: string[];
}

@InputType({ description: 'Rows must match all that is given.' })
export class MismatchFilter {
  @Field(() => String, NULLABLE) pair?: string;
  @Field(() => String, NULLABLE) setup?: string;
  @Field(() => String, NULLABLE) parameter?: string;
  @Field(() => String, { nullable: true, description: 'all, lot:LOT or wafer:LOT/WAFER.' }) scope?: string;
  @Field(() => LevelEnum, { nullable: true, description: 'Only scopes of this kind.' }) level?: string;
  @Field(() => Float, {
    nullable: true,
    description: 'A fraction, for moreDies in place of mismatch_precision.',
  })
  precision?: number;
  @Field(() => [String], BINS) bins?: string[];
}
