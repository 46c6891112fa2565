import { Int, ObjectType } from '@nestjs/graphql';
import { Exposed, Json } from '../http/shapes';

@ObjectType({ description: 'A setting of a method.' })
export class MethodOption {
  @Exposed(String, { description: 'Its key in campaign.yaml.' }) name!: string;
  @Exposed(String) description!: string;
  @Exposed(Json, {
    nullable: true,
    description: 'As campaign.yaml would state it, with its unit. Null if it has none.',
  })
  default?: unknown;
  @Exposed(Boolean, { description: 'The method cannot run without it.' }) required!: boolean;
  @Exposed([String], { nullable: true, description: 'Its values, where they are few.' }) choices?: string[];
}

@ObjectType({ description: 'A parameter that a method gives.' })
export class MethodOutput {
  @Exposed(String) parameter!: string;
  @Exposed(String) unit!: string;
  @Exposed(String) label!: string;
  @Exposed(String) description!: string;
}

@ObjectType({ description: 'A way of extracting parameters from measurements.' })
export class Method {
  @Exposed(String, { description: 'As `Result.method` and the settings name it.' }) id!: string;
  @Exposed(Int, { description: 'Rises when its equations change.' }) version!: number;
  @Exposed(String) title!: string;
  @Exposed([String], { description: 'The kinds of device that it applies to.' }) kinds!: string[];
  @Exposed(String, { description: 'The measurements that it needs, in words.' }) needs!: string;
  @Exposed(Boolean, { description: 'It runs only where the settings list it under methods.' })
  optional!: boolean;
  @Exposed([MethodOption], { description: 'Its settings.' }) options!: MethodOption[];
  @Exposed([MethodOutput], { description: 'The parameters that it gives.' }) outputs!: MethodOutput[];
}
