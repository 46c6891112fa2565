import { Field, Float, InputType, Int } from '@nestjs/graphql';
import { enumType, NULLABLE } from '../http/shapes';

export const DrawnEnum = enumType(
  'MonteCarloOf',
  ['pairs', 'instances'],
  '`pairs` draws the difference of two devices; `instances` draws one device, whose σ is smaller by √2.',
);
const BoundEnum = enumType(
  'SigmaBound',
  ['estimate', 'upper'],
  'Which σ is held to a target: the `estimate`, or the `upper` end of its 95 % interval.',
);
const SimulatorEnum = enumType('Simulator', ['ngspice', 'spectre'], 'The syntax of an exported library.');
const ScalingEnum = enumType(
  'CardScaling',
  ['fixed', 'area'],
  "`fixed` allows only the card's size; `area` scales the card to others.",
);

const optional = (description: string): { nullable: true; description: string } => ({
  nullable: true,
  description,
});

@InputType({ isAbstract: true })
class LayoutRequest {
  @Field(() => Int, NULLABLE) fingers?: number;
  @Field(
    () => Float,
    optional("By how much the base-collector junction's sides exceed the emitter's, if not as measured."),
  )
  collectorMargin?: number;
}

@InputType({ isAbstract: true })
class CollectorRequest extends LayoutRequest {
  @Field(() => Float, { nullable: true, description: 'Of the base-collector junction, in µm.' })
  collectorWidth?: number;
  @Field(() => Float, { nullable: true, description: 'Of the base-collector junction, in µm.' })
  collectorLength?: number;
}

@InputType({ isAbstract: true })
class DeviceRequest extends CollectorRequest {
  @Field(() => Float, { description: 'Of one emitter finger, in µm.' }) width!: number;
  @Field(() => Float, { description: 'Of one emitter finger, in µm.' }) length!: number;
  @Field(() => Int, NULLABLE) parallel?: number;
}

@InputType({ description: 'Sizes are in µm.' })
export class SigmaRequest extends DeviceRequest {
  @Field(() => Float, optional('In °C, for the Vbe offset; by default as measured.')) temperature?: number;
}

@InputType({ description: 'Sizes are in µm.' })
export class SizeRequest extends LayoutRequest {
  @Field(() => String, { description: 'The name of one of `ModelUse.figures`, such as `vbe`.' })
  figure!: string;
  @Field(() => Float, { description: 'Of a pair: a fraction, or volts for vbe.' }) sigma!: number;
  @Field(() => Float, optional('Without it each measured width is tried.')) width?: number;
  @Field(() => Int, NULLABLE) parallel?: number;
  @Field(() => BoundEnum, optional("`upper` holds the 95 % interval's upper end to the σ.")) bound?: string;
  @Field(() => Float, optional('By default the shortest measured.')) minLength?: number;
  @Field(() => Float, optional('By default 1000.')) maxLength?: number;
  @Field(() => Float, { nullable: true, description: 'In °C, for the Vbe offset; by default as measured.' })
  temperature?: number;
}

@InputType({ description: 'Sizes are in µm.' })
export class MonteCarloRequest extends DeviceRequest {
  @Field(() => Int, optional('By default 1000, and at most 20000.')) samples?: number;
  @Field(() => Int, { nullable: true, description: 'The same seed gives the same samples.' }) seed?: number;
  @Field(() => DrawnEnum, { nullable: true, description: 'What a sample stands for.' }) of?: string;
}

@InputType({
  description: "Sizes are the card's, in µm. Without a card the file defines only the δ's, for any size.",
})
export class ModelExportRequest extends CollectorRequest {
  @Field(() => SimulatorEnum, { description: 'The simulator to write for.' }) format!: string;
  @Field(() => String, { nullable: true, description: 'Of the subcircuit.' }) name?: string;
  @Field(() => String, optional('The text of a SPICE file with a .model card.')) card?: string;
  @Field(() => String, optional('What errors call that file.')) cardFile?: string;
  @Field(() => String, optional('Which .model of it.')) cardModel?: string;
  @Field(() => Float, { nullable: true, description: 'Of one emitter finger of the card, in µm.' })
  width?: number;
  @Field(() => Float, { nullable: true, description: 'Of one emitter finger of the card, in µm.' })
  length?: number;
  @Field(
    () => ScalingEnum,
    optional("`fixed` allows only the card's size; `area` scales the card to others."),
  )
  scaling?: string;
}
