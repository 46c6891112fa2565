import { Float, Int, ObjectType } from '@nestjs/graphql';
import { PARAMETER_STATUSES } from '@waferline/analysis';
import { enumType, Exposed, Json } from '../http/shapes';
import { VerificationResult, VerifiedDie } from '../libraries/findings.types';
import { Chart } from '../results/runs.types';

@ObjectType({ description: 'Within what a parameter may be set.' })
export class ParameterBounds {
  @Exposed(Float) lower!: number;
  @Exposed(Float) upper!: number;
  @Exposed(Boolean, { description: 'It varies by factors, and spread is in e-folds.' }) log!: boolean;
  @Exposed(Float, { description: 'How far it may be expected to move.' }) spread!: number;
}

@ObjectType()
export class ProcessParameter {
  @Exposed(String) name!: string;
  @Exposed(String) description!: string;
  @Exposed(Float) value!: number;
  @Exposed(Float, { nullable: true, description: 'Its standard error.' }) error!: number | null;
  @Exposed(String, { description: 'Lengths are in µm, and all else in SI.' }) unit!: string;
  @Exposed(enumType('ParameterStatus', PARAMETER_STATUSES)) status!: string;
  @Exposed(String, { description: 'The step that last set it, or that would.' }) step!: string;
  @Exposed(String, { description: 'The step that it belongs to. Fixing it reruns that and those after it.' })
  owner!: string;
  @Exposed(Boolean, { description: 'The data fix it. Otherwise it is no measurement.' }) determined!: boolean;
  @Exposed(Boolean) atBound!: boolean;
  @Exposed(Float, { nullable: true, description: 'What its own step gave.' }) beforeRefinement!:
    number | null;
  @Exposed(String, { nullable: true, description: 'Of a default: the measurement that would settle it.' })
  settledBy!: string | null;
  @Exposed(ParameterBounds, { nullable: true, description: 'Null if the model no longer has it.' })
  bounds!: ParameterBounds | null;
}

@ObjectType()
export class StepResult {
  @Exposed(String) id!: string;
  @Exposed(String) title!: string;
  @Exposed(String) description!: string;
  @Exposed(String, { description: 'done, skipped or not-converged.' }) status!: string;
  @Exposed(String, { description: 'Its range and misfit, in words.' }) summary!: string;
  @Exposed(String, { nullable: true, description: 'What its range is of.' }) rangeLabel!: string | null;
  @Exposed([Float], { nullable: true, description: 'In volts.' }) range!: number[] | null;
  @Exposed([String]) notes!: string[];
  @Exposed([Chart], { description: 'Of its closed-form part.' }) charts!: Chart[];
  @Exposed(Boolean, { description: 'It shows curves, measured and modelled.' }) hasCurves!: boolean;
}

@ObjectType()
export class ExtractedSize {
  @Exposed(String) device!: string;
  @Exposed(Float, { description: 'In µm, as is l.' }) w!: number;
  @Exposed(Float) l!: number;
  @Exposed(Int) nf!: number;
}

@ObjectType()
export class ProcessCorner {
  @Exposed(String, { description: 'Of its section.' }) name!: string;
  @Exposed(String) note!: string;
  @Exposed(Json, { description: 'By process monitor.' }) shifts!: object;
}

@ObjectType()
export class ExtractionResult {
  @Exposed(String) kind!: string;
  @Exposed(VerifiedDie) die!: VerifiedDie;
  @Exposed([ExtractedSize]) sizes!: ExtractedSize[];
  @Exposed([ProcessParameter]) parameters!: ProcessParameter[];
  @Exposed([StepResult]) steps!: StepResult[];
  @Exposed([ProcessCorner], { description: 'The first is typical.' }) corners!: ProcessCorner[];
  @Exposed(VerificationResult, { description: 'On the die that it was fitted to, which flatters it.' })
  verification!: VerificationResult;
  @Exposed([String], { description: 'Those that can be downloaded.' }) files!: string[];
}
