import { Float, Int, ObjectType } from '@nestjs/graphql';
import { VARIANCE_LEVELS } from '@waferline/rf-core';
import { enumType, Exposed } from '../http/shapes';
import { Flag } from '../results/results.types';
import { Study } from '../studies/studies.types';

const VarianceLevel = enumType(
  'VarianceLevel',
  VARIANCE_LEVELS,
  "Between lots, between a lot's wafers, between a wafer's dies, or (local) between a pair's devices.",
);
const nullable = (description: string): { nullable: true; description: string } => ({
  nullable: true,
  description,
});

@ObjectType({ description: 'A figure, and its 95 % interval where the data give one.' })
export class VariationFigure {
  @Exposed(Float, { description: 'The estimate.' }) value!: number;
  @Exposed(Float, { nullable: true, description: 'The lower end of its 95 % interval.' }) low!: number | null;
  @Exposed(Float, { nullable: true, description: 'The upper end of its 95 % interval.' }) high!:
    number | null;
}

@ObjectType({ description: "σ of one level with its 95 % interval, in the parameter's unit." })
export class VarianceComponent {
  @Exposed(VarianceLevel, { description: 'Between what it varies.' }) level!: string;
  @Exposed([VarianceLevel], { description: 'Its own level, and those that the design cannot tell from it.' })
  holds!: string[];
  @Exposed(Float, {
    nullable: true,
    description: 'Null where the data do not resolve it; `statement` says why.',
  })
  sigma!: number | null;
  @Exposed(Float, { nullable: true, description: "The lower end of sigma's 95 % interval." }) low!:
    number | null;
  @Exposed(Float, {
    nullable: true,
    description: "The upper end of sigma's 95 % interval, or its only bound.",
  })
  high!: number | null;
  @Exposed(Float, nullable('Of the total variance.')) share!: number | null;
  @Exposed(String, nullable('Why there is no sigma.')) statement!: string | null;
}

@ObjectType({ description: "A term of a wafer pattern, in the parameter's unit." })
export class PatternTerm extends VariationFigure {
  @Exposed(Float, { description: 'The p-value of its being zero. Below 0.05 it is significant.' }) p!: number;
  @Exposed(Float, nullable("Of the die component's variance, if significant.")) share!: number | null;
}

@ObjectType({ description: 'The radial and linear parts of a parameter across the wafer.' })
export class WaferPattern {
  @Exposed(PatternTerm, nullable('The outermost die less the centre.')) radial!: PatternTerm | null;
  @Exposed(PatternTerm, nullable('The rise from edge to edge.')) tilt!: PatternTerm | null;
  @Exposed(VariationFigure, nullable('Of a significant rise, in degrees from +x towards +y.'))
  direction!: VariationFigure | null;
  @Exposed(Float, nullable("Of the die component's variance, if significant.")) share!: number | null;
  @Exposed(Float, nullable('Of all wafers having one pattern.')) sameOnWafersP!: number | null;
  @Exposed(String, { description: 'The pattern in words.' }) statement!: string;
}

@ObjectType({ description: "A straight line through the lots' means, in their order." })
export class LotTrend {
  @Exposed(VariationFigure, nullable('From one lot to the next.')) slope!: VariationFigure | null;
  @Exposed(Float, {
    nullable: true,
    description: 'The p-value of there being no trend. Null below three lots.',
  })
  p!: number | null;
  @Exposed(String, { description: 'The trend in words.' }) statement!: string;
}

@ObjectType({ description: 'The process variation of one parameter of a pair or a lone device.' })
export class Variation {
  @Exposed(String, { description: "The pair's or the device's." }) name!: string;
  @Exposed([String], { description: "The pair's two, or the lone one." }) devices!: string[];
  @Exposed(String) setup!: string;
  @Exposed(String) parameter!: string;
  @Exposed(String, { description: "The parameter's name for a reader, such as Peak fT." }) label!: string;
  @Exposed(String) unit!: string;
  @Exposed(Int) lots!: number;
  @Exposed(Int) wafers!: number;
  @Exposed(Int) dies!: number;
  @Exposed(VariationFigure, { description: 'In `unit`.' }) mean!: VariationFigure;
  @Exposed(Boolean, { description: 'Whether σ has a meaning as a fraction of the mean.' })
  hasRelative!: boolean;
  @Exposed([VarianceComponent], { description: 'Its σ by level.' }) components!: VarianceComponent[];
  @Exposed(VariationFigure, nullable('σ of one device over all levels.')) total!: VariationFigure | null;
  @Exposed(WaferPattern, { description: 'Of all wafers together.' }) pattern!: WaferPattern;
  @Exposed(Float, { description: "The wafer's centre that the pattern assumes, in die columns." })
  centreX!: number;
  @Exposed(Float, { description: "The wafer's centre that the pattern assumes, in die rows." })
  centreY!: number;
  @Exposed(LotTrend, { description: 'Over the lots.' }) trend!: LotTrend;
  @Exposed([String]) notes!: string[];
  @Exposed([Flag]) flags!: Flag[];
}

@ObjectType({ description: 'A lot, or one of its wafers.' })
export class VariationGroup {
  @Exposed(String) lot!: string;
  @Exposed(String, { nullable: true, description: 'Null for the lot as a whole.' }) wafer!: string | null;
  @Exposed(Int) dies!: number;
  @Exposed(VariationFigure, { description: "In the parameter's unit." }) mean!: VariationFigure;
  @Exposed(WaferPattern, { nullable: true, description: "A wafer's own. Null for a lot." })
  pattern!: WaferPattern | null;
}

@ObjectType({ description: 'The process variation of several parameters.' })
export class VariationOverview {
  @Exposed([Variation], { description: 'One for each pair or lone device, setup and parameter.' })
  rows!: Variation[];
  @Exposed(Study, nullable('The rows side by side.')) view!: Study | null;
}

@ObjectType({ description: 'The process variation of one parameter, in depth.' })
export class VariationDetail {
  @Exposed(Variation, { description: 'Its components, pattern and trend.' }) summary!: Variation;
  @Exposed([VariationGroup], { description: 'Each lot and each wafer.' }) groups!: VariationGroup[];
  @Exposed([Study], { description: 'Breakdown, wafer pattern, trend and distribution.' }) views!: Study[];
}
