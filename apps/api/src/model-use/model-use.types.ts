import { Float, Int, ObjectType } from '@nestjs/graphql';
import { Exposed } from '../http/shapes';
import { Flag } from '../results/results.types';
import { DrawnEnum } from './model-use.inputs';

const INTERVAL_END = { nullable: true, description: 'An end of the 95 % interval.' } as const;

@ObjectType({ description: 'In µm. Width and length are those of one emitter finger.' })
export class DeviceSize {
  @Exposed(Float, { description: 'Of one emitter finger, in µm.' }) width!: number;
  @Exposed(Float, { description: 'Of one emitter finger, in µm.' }) length!: number;
  @Exposed(Int) fingers!: number;
  @Exposed(Int) parallel!: number;
  @Exposed(Float, {
    nullable: true,
    description: 'Of the base-collector junction, in µm. Null where it is not known.',
  })
  collectorWidth!: number | null;
  @Exposed(Float, {
    nullable: true,
    description: 'Of the base-collector junction, in µm. Null where it is not known.',
  })
  collectorLength!: number | null;
}

@ObjectType({ description: 'A figure whose mismatch the model predicts.' })
export class PredictedFigure {
  @Exposed(String, { description: 'As requests name it, such as `ic` or `vbe`.' }) name!: string;
  @Exposed(String) label!: string;
  @Exposed(String, { description: 'V, or empty for a fraction.' }) unit!: string;
}

@ObjectType({ description: "What designers ask of a project's mismatch model." })
export class ModelUse {
  @Exposed(String, { description: 'npn or pnp.' }) kind!: string;
  @Exposed([PredictedFigure], { description: 'Those that the model predicts.' }) figures!: PredictedFigure[];
  @Exposed([DeviceSize], { description: 'In order of area.' }) measuredSizes!: DeviceSize[];
}

@ObjectType({ isAbstract: true })
class Qualified {
  @Exposed([String], { description: 'What was assumed, and what is left out.' }) notes!: string[];
  @Exposed([Flag]) flags!: Flag[];
}

@ObjectType({ description: 'The predicted mismatch of one figure.' })
export class PredictedSigma extends PredictedFigure {
  @Exposed(Float, { description: "Of a pair's difference." }) sigma!: number;
  @Exposed(Float, INTERVAL_END) low!: number | null;
  @Exposed(Float, INTERVAL_END) high!: number | null;
}

@ObjectType({ description: 'The predicted mismatch of a pair of one size.' })
export class SigmaAnswer extends Qualified {
  @Exposed(DeviceSize, { description: 'As it was understood, with defaults filled in.' }) size!: DeviceSize;
  @Exposed([PredictedSigma], { description: 'One for each figure that the model predicts.' })
  figures!: PredictedSigma[];
}

@ObjectType({ description: 'The answer at one width, or else the length that comes closest.' })
export class SizeCandidate {
  @Exposed(Boolean, { description: 'Its σ meets the target.' }) reached!: boolean;
  @Exposed(DeviceSize, { description: 'Of each of the two devices.' }) size!: DeviceSize;
  @Exposed(Float, { description: 'Of all emitters of one device, in µm².' }) area!: number;
  @Exposed(Float, { description: "Of a pair of this size, in the answer's unit." }) sigma!: number;
  @Exposed(Float, INTERVAL_END) low!: number | null;
  @Exposed(Float, INTERVAL_END) high!: number | null;
  @Exposed(String, { nullable: true, description: 'Why no length reaches it, and what would.' })
  statement!: string | null;
  @Exposed([Flag]) flags!: Flag[];
}

@ObjectType({ description: 'The smallest devices that meet a target σ.' })
export class SizeAnswer extends Qualified {
  @Exposed(String) label!: string;
  @Exposed(String, { description: 'Of σ: V, or empty for a fraction.' }) unit!: string;
  @Exposed(String, { description: 'The answer in words.' }) statement!: string;
  @Exposed([SizeCandidate], { description: 'The best first.' }) candidates!: SizeCandidate[];
}

@ObjectType({ description: 'The Monte Carlo samples of one figure.' })
export class DrawnFigure {
  @Exposed(String, { description: 'Such as `ic`.' }) name!: string;
  @Exposed(String) label!: string;
  @Exposed(Float, { description: 'Of the samples, as a fraction.' }) mean!: number;
  @Exposed(Float, { description: 'Of the samples, as a fraction.' }) sigma!: number;
  @Exposed(Float, { description: "That which the samples' σ tends to." }) modelSigma!: number;
  @Exposed([Float], { description: 'A fraction for each sample.' }) deltas!: number[];
}

@ObjectType({ description: 'How the samples of two figures go together.' })
export class DrawnCorrelation {
  @Exposed(String, { description: "One figure's name." }) a!: string;
  @Exposed(String, { description: "The other's name." }) b!: string;
  @Exposed(Float, { description: "Pearson's r of the samples." }) r!: number;
  @Exposed(Float, { description: 'That which r tends to.' }) modelR!: number;
}

@ObjectType({ description: 'Random mismatch, drawn from the model.' })
export class MonteCarloRun extends Qualified {
  @Exposed(DeviceSize, { description: 'As it was understood, with defaults filled in.' }) size!: DeviceSize;
  @Exposed(Int, { description: 'How many were drawn.' }) samples!: number;
  @Exposed(Int, { description: 'Gives the same samples again.' }) seed!: number;
  @Exposed(DrawnEnum, { description: 'What a sample stands for.' }) of!: string;
  @Exposed([DrawnFigure], { description: 'The samples, by figure. The same index is the same draw.' })
  figures!: DrawnFigure[];
  @Exposed([DrawnCorrelation], { description: 'Between the figures.' }) correlations!: DrawnCorrelation[];
}

@ObjectType({ description: "A mismatch model as a simulator's library." })
export class ModelExport extends Qualified {
  @Exposed(String, { description: 'A name to save it under.' }) fileName!: string;
  @Exposed(String, { description: "The file's content." }) text!: string;
}
