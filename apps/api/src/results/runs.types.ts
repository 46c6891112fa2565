import { Float, ID, Int, ObjectType } from '@nestjs/graphql';
import { SERIES_STYLES } from '@waferline/analysis';
import { enumType, Exposed, Json, NULLABLE } from '../http/shapes';
import { Result } from './results.types';

@ObjectType({ description: "A raw file that a run read. A borrowed dummy's x and y are another die's." })
export class SourceFile {
  @Exposed(ID) id!: string;
  @Exposed(String) path!: string;
  @Exposed(String) sha256!: string;
  @Exposed(String, { description: 'Gives the raw bytes.' }) url!: string;
  @Exposed(String) device!: string;
  @Exposed(Int) x!: number;
  @Exposed(Int) y!: number;
  @Exposed(Json, { description: 'Its temperature and fixed biases by name, in °C, V and A.' })
  conditions!: unknown;
}

@ObjectType({ description: 'A de-embedding structure or calibration standard that was applied.' })
export class Dummy {
  @Exposed(String, { description: 'Such as open or short.' }) role!: string;
  @Exposed(SourceFile, { description: 'Its measurement.' }) file!: SourceFile;
}

@ObjectType({ description: 'A measurement, and what was taken out of it.' })
export class RunInput {
  @Exposed(SourceFile, { description: "The device's raw file." }) file!: SourceFile;
  @Exposed([Dummy], { description: 'Empty if none was applied.' }) dummies!: Dummy[];
}

@ObjectType({ description: 'How the pads and leads were taken out.' })
export class Deembedding {
  @Exposed(String, { description: 'Such as `open-short`.' }) id!: string;
  @Exposed(Int, { description: 'Rises when its equations change.' }) version!: number;
  @Exposed(Boolean, { description: 'Dummies on another frequency grid were allowed.' })
  interpolateDummies!: boolean;
}

@ObjectType({ description: 'A method as a run applied it.' })
export class RunMethod {
  @Exposed(String, { description: 'That of one of `methods`.' }) id!: string;
  @Exposed(Int, { description: "The method's version at the time." }) version!: number;
  @Exposed(Json, { description: 'In SI units.' }) options!: unknown;
  @Exposed(Json, { description: 'As campaign.yaml has them.' }) optionsWithUnits!: unknown;
}

@ObjectType({ description: 'A setup whose values a derived run read.' })
export class RunSource {
  @Exposed(String) device!: string;
  @Exposed(String) setup!: string;
  @Exposed(Deembedding, { nullable: true, description: 'Null if there was none.' })
  deembedding?: Deembedding | null;
}

@ObjectType({ description: 'One analysis of one setup, with all that its results depend on.' })
export class Run {
  @Exposed(ID) id!: string;
  @Exposed(Date) createdAt!: Date;
  @Exposed(Date, {
    nullable: true,
    description: 'When a later run or a withdrawal took it out of use. Null while it stands.',
  })
  supersededAt?: Date | null;
  @Exposed(Int, { description: 'The version of the analysis program.' }) analysisVersion!: number;
  @Exposed(Int, { description: "The version of the project's recipe under which it was computed." })
  recipeVersion!: number;
  @Exposed(Json, {
    nullable: true,
    description: "The calibration's settings, in SI units. Null if there was none.",
  })
  calibration?: unknown;
  @Exposed(Json, {
    nullable: true,
    description: "The calibration's settings, as campaign.yaml has them. Null if there was none.",
  })
  calibrationWithUnits?: unknown;
  @Exposed(Deembedding, { nullable: true, description: 'Null if there was none.' })
  deembedding?: Deembedding | null;
  @Exposed([RunSource], { nullable: true, description: 'Only a derived run has them.' })
  sources?: RunSource[];
  @Exposed([RunMethod], { description: 'Those that it applied.' }) methods!: RunMethod[];
  @Exposed([RunInput], { description: 'Its raw files, each with its dummies.' }) inputs!: RunInput[];
}

@ObjectType({ description: 'An axis of a chart.' })
export class Axis {
  @Exposed(String) label!: string;
  @Exposed(String, { description: 'SI, or % for a fraction that is shown as a percentage.' }) unit!: string;
  @Exposed(Boolean, { description: 'It is logarithmic.' }) log!: boolean;
  @Exposed(Boolean, { nullable: true, description: 'It should include zero.' }) fromZero?: boolean;
  @Exposed([String], { nullable: true, description: 'The names of the positions 0, 1, 2 and so on.' })
  categories?: string[];
}

@ObjectType({ description: 'What a point stands for: a die if it has x and y, else the dies that match.' })
export class PointLink {
  @Exposed(String, NULLABLE) lot?: string;
  @Exposed(String, NULLABLE) wafer?: string;
  @Exposed(Int, NULLABLE) x?: number;
  @Exposed(Int, NULLABLE) y?: number;
  @Exposed(String, NULLABLE) pair?: string;
  @Exposed(String, NULLABLE) device?: string;
  @Exposed(String, NULLABLE) setup?: string;
  @Exposed(String, NULLABLE) parameter?: string;
}

@ObjectType({ description: 'A curve or a set of points. All its lists have an entry for each point.' })
export class Series {
  @Exposed(String) label!: string;
  @Exposed([Float], { description: "In the x axis's unit." }) x!: number[];
  @Exposed([Float], { description: "In the y axis's unit." }) y!: number[];
  @Exposed(
    enumType(
      'SeriesStyle',
      SERIES_STYLES,
      'How a series is drawn: `model` is dashed, `line` solid, `limit` a grey reference; `points`, `outliers` and `excluded` are not joined; `bars` rise from zero.',
    ),
    { nullable: true, description: 'Null for a measured curve.' },
  )
  style?: string;
  @Exposed([Float], {
    nullable: true,
    description: 'With high: a band around a model or line, else error bars.',
  })
  low?: number[];
  @Exposed([Float], { nullable: true, description: 'The upper ends that go with `low`.' }) high?: number[];
  @Exposed([String], { nullable: true, description: 'What to call each point.' }) labels?: string[];
  @Exposed([PointLink], { nullable: true, description: 'What each point stands for.' }) links?: PointLink[];
}

@ObjectType({ description: 'A plot as data.' })
export class Chart {
  @Exposed(String, { description: 'Tells it from the charts beside it.' }) id!: string;
  @Exposed(String) title!: string;
  @Exposed(String, { nullable: true, description: 'A caption, if it needs one.' }) note?: string;
  @Exposed(Axis, { description: 'The horizontal one.' }) xAxis!: Axis;
  @Exposed(Axis, { description: 'The vertical one.' }) yAxis!: Axis;
  @Exposed([Series], { description: 'In the order in which to draw them.' }) series!: Series[];
  @Exposed(Boolean, { nullable: true, description: 'x and y are the parts of a reflection coefficient.' })
  smith?: boolean;
  @Exposed(Boolean, { nullable: true, description: 'Bars at the same x lie on each other.' })
  stacked?: boolean;
  @Exposed(String, { nullable: true, description: 'The id of the method that drew it.' }) method?: string;
}

@ObjectType({ description: 'A setting that two recipes or runs have differently, as JSON.' })
export class Difference {
  @Exposed(String, { description: "The setting's." }) name!: string;
  @Exposed(String, { nullable: true, description: 'Its first value. Null if that side lacks it.' }) a!:
    string | null;
  @Exposed(String, { nullable: true, description: 'Its second value. Null if that side lacks it.' }) b!:
    string | null;
}

@ObjectType({ description: 'One parameter in two runs.' })
export class ComparedValue {
  @Exposed(String) parameter!: string;
  @Exposed(Result, { nullable: true, description: "The first run's. Null if it has none." }) a?: Result;
  @Exposed(Result, { nullable: true, description: "The second run's. Null if it has none." }) b?: Result;
  @Exposed(Float, { nullable: true, description: 'b − a' }) difference!: number | null;
  @Exposed(Float, { nullable: true, description: '(b − a)/|a|; null for decibels.' }) change!: number | null;
}

@ObjectType({ description: 'How two runs differ.' })
export class RunComparison {
  @Exposed([Difference], { description: 'In files, calibration, de-embedding and options.' })
  differences!: Difference[];
  @Exposed([ComparedValue], { description: 'One for each parameter that either has.' })
  values!: ComparedValue[];
}
