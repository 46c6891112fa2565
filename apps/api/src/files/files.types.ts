import { ObjectType } from '@nestjs/graphql';
import { Exposed } from '../http/shapes';

@ObjectType({ description: 'One thing that was read from a file.' })
export class Fact {
  @Exposed(String, { description: 'What it is.' }) name!: string;
  @Exposed(String, { description: 'As text for people.' }) value!: string;
}

@ObjectType({ description: 'Facts about one part of a file.' })
export class FactSection {
  @Exposed(String) title!: string;
  @Exposed([Fact], { description: 'In the order in which to show them.' }) facts!: Fact[];
}

@ObjectType({ description: 'What was read from a file, and what was assumed.' })
export class FileDescription {
  @Exposed(String, { description: 'As recognised from its content.' }) format!: string;
  @Exposed([FactSection], { description: 'What it holds, part by part.' }) sections!: FactSection[];
  @Exposed([String], { description: 'What the file left unsaid, and the reader had to assume.' })
  assumptions!: string[];
  @Exposed([String], { description: 'The extensions that it can be converted to.' }) targets!: string[];
}
