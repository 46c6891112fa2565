import { Float, Int, ObjectType } from '@nestjs/graphql';
import { enumType, Exposed } from '../http/shapes';
import { Flag } from '../results/results.types';
import { Table } from '../studies/studies.types';

@ObjectType({ description: 'Low and high bound a 95 % interval. All three are null where there is no data.' })
export class MismatchParameter {
  @Exposed(String, { description: 'Such as `sigma_d_base`.' }) name!: string;
  @Exposed(String, { description: 'What it stands for, in words.' }) meaning!: string;
  @Exposed(String, { description: 'µm, % for a fraction, or empty.' }) unit!: string;
  @Exposed(Float, { nullable: true, description: 'The estimate.' }) value!: number | null;
  @Exposed(Float, { nullable: true, description: 'The lower end of its 95 % interval.' }) low!: number | null;
  @Exposed(Float, { nullable: true, description: 'The upper end of its 95 % interval.' }) high!:
    number | null;
  @Exposed(String, { description: 'determined, imprecise, confounded or no-data.' }) status!: string;
  @Exposed(String, { nullable: true, description: 'A remark on its status, if there is one.' }) note!:
    string | null;
}

@ObjectType({ description: 'In µm.' })
export class PairGeometry {
  @Exposed(Float, { description: 'Of one emitter finger, in µm.' }) width!: number;
  @Exposed(Float, { description: 'Of one emitter finger, in µm.' }) length!: number;
  @Exposed(Float, { description: 'The number of emitter fingers of one device.' }) fingers!: number;
  @Exposed(Float, { description: 'The number of copies of the device that are connected in parallel.' })
  parallel!: number;
  @Exposed(Float, { description: 'Of the base-collector junction, in µm.' }) collectorWidth!: number;
  @Exposed(Float, { description: 'Of the base-collector junction, in µm.' }) collectorLength!: number;
}

@ObjectType({ description: "A figure's δ for a δ of 1 in each of the model's quantities. Null is zero." })
export class Sensitivities {
  @Exposed(Float, { nullable: true, description: 'To the base-emitter capacitance.' }) cbe?: number;
  @Exposed(Float, { nullable: true, description: 'To the base-collector capacitance.' }) cbc?: number;
  @Exposed(Float, { nullable: true, description: 'To the collector current.' }) ic?: number;
  @Exposed(Float, { nullable: true, description: 'To the base current.' }) ib?: number;
  @Exposed(Float, { nullable: true, description: 'To the forward transit time.' }) tf?: number;
  @Exposed(Float, { nullable: true, description: "To the internal collector's resistance." }) rci0?: number;
}

@ObjectType({ description: 'The σ of one parameter of one pair, measured and modelled, as fractions.' })
export class SizeFigure {
  @Exposed(String) parameter!: string;
  @Exposed(String) setup!: string;
  @Exposed(Boolean, { description: 'Else it is predicted.' }) fitted!: boolean;
  @Exposed(Sensitivities, { description: "How it follows the model's quantities." }) response!: Sensitivities;
  @Exposed(Float, { nullable: true, description: 'Of an fT, in A/m².' }) currentDensity!: number | null;
  @Exposed(Int, { description: 'The number of dies behind the measured σ.' }) n!: number;
  @Exposed(Float, { nullable: true, description: 'Null where the pads hide it.' }) measured!: number | null;
  @Exposed(Float, { description: "The lower end of the measured σ's 95 % interval." }) measuredLow!: number;
  @Exposed(Float, { description: "The upper end of the measured σ's 95 % interval." }) measuredHigh!: number;
  @Exposed(Float, { description: 'Of the devices alone.' }) model!: number;
  @Exposed(Float, { description: "The lower end of the model's 95 % band." }) modelLow!: number;
  @Exposed(Float, { description: "The upper end of the model's 95 % band." }) modelHigh!: number;
  @Exposed(Float, { description: "The pads' share of a measured fT. It adds to the model in quadrature." })
  pads!: number;
}

@ObjectType({ description: 'A pair that a mismatch model was fitted to.' })
export class ModelSize {
  @Exposed(String) pair!: string;
  @Exposed(PairGeometry, { description: 'Of each of its two devices.' }) geometry!: PairGeometry;
  @Exposed(Boolean, { description: "Else the emitter's sides stand in for the collector's." })
  hasCollector!: boolean;
  @Exposed([SizeFigure], { description: 'Its measured and modelled σ, by parameter.' })
  figures!: SizeFigure[];
}

@ObjectType({ description: "σ = a/√area, with a in δ's unit times µm, and its 95 % interval." })
export class PelgromFit {
  @Exposed(Float, { description: "Pelgrom's coefficient, in δ's unit times µm." }) a!: number;
  @Exposed(Float, { description: "The lower end of a's 95 % interval." }) low!: number;
  @Exposed(Float, { description: "The upper end of a's 95 % interval." }) high!: number;
  @Exposed(Float, { nullable: true, description: 'Of the data, if the law holds. Null for one size.' }) p!:
    number | null;
}

@ObjectType({ description: 'An error is the rms of law/measured − 1 over the sizes.' })
export class LawComparison {
  @Exposed(String) parameter!: string;
  @Exposed(Boolean, {
    description: 'The model was fitted to this parameter, and does not merely predict it.',
  })
  fitted!: boolean;
  @Exposed(Float, { description: "Of Lee and Chen's model, as a fraction." }) modelError!: number;
  @Exposed(Float, { description: "Of Pelgrom's law, as a fraction." }) pelgromError!: number;
  @Exposed(PelgromFit, { description: "Pelgrom's law, fitted to this parameter alone." })
  pelgrom!: PelgromFit;
}

@ObjectType({ description: 'A χ² test of the model against the measured variances and covariances.' })
export class Goodness {
  @Exposed(Float, { description: 'The likelihood-ratio χ².' }) statistic!: number;
  @Exposed(Int, { description: 'Of that χ².' }) degreesOfFreedom!: number;
  @Exposed(Float, { description: 'The p-value of the model. Below 0.001 it is flagged `poor-fit`.' })
  p!: number;
}

@ObjectType({ description: 'Of the measurements; null where they do not say.' })
export class ModelConditions {
  @Exposed(Float, { nullable: true, description: 'The temperature, in °C.' }) celsius!: number | null;
  @Exposed(Float, { nullable: true, description: 'At which Ic and Ib were read.' }) vbe!: number | null;
}

@ObjectType({ description: "Lee and Chen's model of one kind of transistor." })
export class MismatchModel {
  @Exposed(String, { description: 'npn or pnp.' }) kind!: string;
  @Exposed(
    enumType(
      'MismatchFit',
      ['joint', 'staged'],
      '`joint` fits all parameters to the covariances at once; `staged` fits the variances in turn.',
    ),
    { description: 'How it was fitted.' },
  )
  method!: string;
  @Exposed(ModelConditions, { description: 'Those of the measurements, and so those at which it holds.' })
  conditions!: ModelConditions;
  @Exposed(Boolean, { description: 'It has terms that grow with √area.' }) gradient!: boolean;
  @Exposed(String, { description: 'How it was fitted, and how well.' }) summary!: string;
  @Exposed([MismatchParameter], { description: 'The σ of each physical source, and the exponents.' })
  parameters!: MismatchParameter[];
  @Exposed([String], { description: 'The quantities whose σ rests on measurements.' }) covers!: string[];
  @Exposed([ModelSize], { description: 'The pairs that it was fitted to.' }) sizes!: ModelSize[];
  @Exposed([LawComparison], { description: "It and Pelgrom's law against the measured σ, by parameter." })
  comparisons!: LawComparison[];
  @Exposed(Goodness, { nullable: true, description: 'Null if the data leave nothing to test.' })
  goodness!: Goodness | null;
  @Exposed([Table], { description: 'The comparisons and sensitivities, laid out for people.' })
  tables!: Table[];
  @Exposed([Flag]) flags!: Flag[];
}

@ObjectType({ description: "The project's mismatch models, one for each kind of bipolar transistor." })
export class MismatchModels {
  @Exposed([MismatchModel], { description: 'That with most dies first.' }) models!: MismatchModel[];
  @Exposed([String], { description: 'What was left out, or why there is no model.' }) notes!: string[];
}
