import { Float, Int, ObjectType } from '@nestjs/graphql';
import { PARAMETER_STATUSES } from '@waferline/analysis';
import { enumType, Exposed, Json } from '../http/shapes';
import { VerificationResult, VerifiedDie } from '../libraries/findings.types';
import { Chart } from '../results/runs.types';

@ObjectType({ description: 'Within what a parameter may be set.' })
export class ParameterBounds {
  @Exposed(Float, { description: "The least value, in the parameter's unit." }) lower!: number;
  @Exposed(Float, { description: "The greatest value, in the parameter's unit." }) upper!: number;
  @Exposed(Boolean, { description: 'It varies by factors, and spread is in e-folds.' }) log!: boolean;
  @Exposed(Float, { description: 'How far it may be expected to move.' }) spread!: number;
}

@ObjectType({ description: 'A parameter of the scalable model that does not depend on geometry.' })
export class ProcessParameter {
  @Exposed(String, { description: 'As `fixed` names it.' }) name!: string;
  @Exposed(String) description!: string;
  @Exposed(Float, { description: 'In `unit`.' }) value!: number;
  @Exposed(Float, { nullable: true, description: 'Its standard error.' }) error!: number | null;
  @Exposed(String, { description: 'Lengths are in µm, and all else in SI.' }) unit!: string;
  @Exposed(
    enumType(
      'ParameterStatus',
      PARAMETER_STATUSES,
      'Where a value is from: `extracted` by its step, `refined` after it, fixed by the `user`, or a `default` that no data gave.',
    ),
    { description: 'Where the value is from.' },
  )
  status!: string;
  @Exposed(String, { description: 'The step that last set it, or that would.' }) step!: string;
  @Exposed(String, { description: 'The step that it belongs to. Fixing it reruns that and those after it.' })
  owner!: string;
  @Exposed(Boolean, { description: 'The data fix it. Otherwise it is no measurement.' }) determined!: boolean;
  @Exposed(Boolean, { description: 'A limit of the fit holds it.' }) atBound!: boolean;
  @Exposed(Float, { nullable: true, description: 'What its own step gave.' }) beforeRefinement!:
    number | null;
  @Exposed(String, { nullable: true, description: 'Of a default: the measurement that would settle it.' })
  settledBy!: string | null;
  @Exposed(ParameterBounds, { nullable: true, description: 'Null if the model no longer has it.' })
  bounds!: ParameterBounds | null;
}

@ObjectType({ description: 'What one step of an extraction found.' })
export class StepResult {
  @Exposed(String, { description: 'Such as `currents`.' }) id!: string;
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

@ObjectType({ description: 'A transistor that the model was fitted to.' })
export class ExtractedSize {
  @Exposed(String) device!: string;
  @Exposed(Float, { description: 'The width of one emitter finger, in µm.' }) w!: number;
  @Exposed(Float, { description: 'The length of one emitter finger, in µm.' }) l!: number;
  @Exposed(Int, { description: 'The number of emitter fingers.' }) nf!: number;
}

@ObjectType({ description: 'A section of the extracted library, as shifts of the process monitors.' })
export class ProcessCorner {
  @Exposed(String, { description: 'Of its section.' }) name!: string;
  @Exposed(String, { description: 'What it stands for.' }) note!: string;
  @Exposed(Json, { description: 'By process monitor.' }) shifts!: object;
}

@ObjectType({ description: 'A scalable model, and how it was found.' })
export class ExtractionResult {
  @Exposed(String, { description: 'npn or pnp.' }) kind!: string;
  @Exposed(VerifiedDie, { description: 'The one that it was fitted to.' }) die!: VerifiedDie;
  @Exposed([ExtractedSize], { description: 'The transistors that it was fitted to.' })
  sizes!: ExtractedSize[];
  @Exposed([ProcessParameter], { description: "All of the model's, also those that no data gave." })
  parameters!: ProcessParameter[];
  @Exposed([StepResult], { description: 'In the order in which they ran.' }) steps!: StepResult[];
  @Exposed([ProcessCorner], { description: 'The first is typical.' }) corners!: ProcessCorner[];
  @Exposed(VerificationResult, { description: 'On the die that it was fitted to, which flatters it.' })
  verification!: VerificationResult;
  @Exposed([String], { description: 'Those that can be downloaded.' }) files!: string[];
}
