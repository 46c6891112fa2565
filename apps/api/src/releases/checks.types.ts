import { Float, Int, ObjectType } from '@nestjs/graphql';
import { Exposed } from '../http/shapes';
import { Chart } from '../results/runs.types';
import { ReleaseComment, ReleaseWaiver } from './review.types';

@ObjectType({ description: 'Stands for just the results that have this flag now.' })
class FlagToReview {
  @Exposed(String, { description: 'Such as `poor-fit`.' }) code!: string;
  @Exposed(String, { description: 'A hash of those results, for `reviewFlags`.' }) digest!: string;
}

@ObjectType({ description: 'One thing that a check judged.' })
class CheckFinding {
  @Exposed(String, { description: 'A device, size, pair, wafer or file.' }) subject!: string;
  @Exposed(String, { description: 'What of it was judged.' }) label!: string;
  @Exposed(String, { description: 'fail, no-data or pass.' }) verdict!: string;
  @Exposed(Float, { nullable: true, description: 'In `unit`. Null if it has no figure.' }) value!:
    number | null;
  @Exposed(Float, { nullable: true, description: 'The least allowed.' }) low!: number | null;
  @Exposed(Float, { nullable: true, description: 'The most allowed.' }) high!: number | null;
  @Exposed(String, { description: 'SI in ASCII, or % for a fraction that is shown as a percentage.' })
  unit!: string;
  @Exposed(String, { description: 'A remark, which may be empty.' }) note!: string;
  @Exposed(FlagToReview, { nullable: true, description: 'If a review of flags can settle it.' })
  flag?: FlagToReview;
}

@ObjectType({ description: 'The outcome of one rule.' })
export class ReleaseCheck {
  @Exposed(String, { description: 'Of its rule, and unique in the rule set.' }) id!: string;
  @Exposed(String, { description: 'One of `checkKinds`.' }) kind!: string;
  @Exposed(String, { description: 'silicon, statistics, sanity, evidence, change or own.' }) group!: string;
  @Exposed(String, { description: "The group's heading." }) groupTitle!: string;
  @Exposed(String) title!: string;
  @Exposed(String, { description: 'block or warn.' }) severity!: string;
  @Exposed(String, { description: 'failed, warning, not-applicable or passed. A waived check stays failed.' })
  status!: string;
  @Exposed(String, { description: 'What it found, or why it does not apply.' }) summary!: string;
  @Exposed([CheckFinding], { description: 'Those that fail come first.' }) findings!: CheckFinding[];
  @Exposed(Int, { description: 'Findings beyond those listed.' }) omitted!: number;
  @Exposed([Chart]) charts!: Chart[];
  @Exposed(ReleaseWaiver, { nullable: true, description: 'The one that stands.' })
  waiver!: ReleaseWaiver | null;
  @Exposed([ReleaseComment], { description: 'Of all rounds, oldest first.' }) comments!: ReleaseComment[];
}

@ObjectType({ description: 'Each check is counted once.' })
export class CheckCounts {
  @Exposed(Int, { description: 'Those that block, and have no waiver that stands.' }) failed!: number;
  @Exposed(Int, { description: 'Those that failed, and have a waiver that stands.' }) waived!: number;
  @Exposed(Int, { description: 'Those that are broken, but do not block.' }) warning!: number;
  @Exposed(Int, { description: 'Those that had nothing to judge.' }) notApplicable!: number;
  @Exposed(Int, { description: 'Those that hold.' }) passed!: number;
}

@ObjectType({ description: 'What the checks ran on.' })
export class ReleaseEvidence {
  @Exposed(Int) lots!: number;
  @Exposed(Int) wafers!: number;
  @Exposed(Int) dies!: number;
  @Exposed(Int, { description: 'The number of raw files.' }) files!: number;
  @Exposed(Int, { description: 'The number of extracted values.' }) results!: number;
  @Exposed([String], { description: 'Each with its version.' }) simulators!: string[];
}
