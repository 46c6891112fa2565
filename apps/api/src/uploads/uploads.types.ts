import { Field, Float, InputType, Int, ObjectType } from '@nestjs/graphql';
import { enumType, Exposed } from '../http/shapes';
import { Connection } from '../http/paging';

const StageEnum = enumType(
  'UploadStage',
  ['reading', 'review', 'analysing', 'statistics', 'done', 'failed', 'refused', 'withdrawn'],
  'reading, review if it is a draft, analysing, statistics, then done. It may instead be refused or have failed, and can be withdrawn.',
);

@ObjectType({
  description: 'A set of files that was sent to a project, or an edit of its devices and settings.',
})
export class Upload {
  @Exposed(Int) number!: number;
  @Exposed(Date) createdAt!: Date;
  @Exposed(String) createdBy!: string;
  @Exposed(Int, { description: 'The number of files that it lists. An archive counts as one.' })
  files!: number;
  @Exposed(Int, {
    nullable: true,
    description: 'Measurements and maps that the project lacked. Null while reading.',
  })
  newFiles?: number | null;
  @Exposed([String], { description: 'The campaign files that a user wrote in the dashboard or the API.' })
  edited!: string[];
  @Exposed(StageEnum, { description: 'It is done when neither it nor an earlier upload has work left.' })
  stage!: string;
  @Exposed(Float, { description: 'From 0 to 1.' }) progress!: number;
  @Exposed(String, { nullable: true, description: 'Why it failed or was refused. Otherwise null.' })
  failure?: string | null;
  @Exposed(String, {
    nullable: true,
    description: 'The error or outage that holds it up. The server goes on trying by itself. Otherwise null.',
  })
  delay?: string | null;
}

@ObjectType({ description: 'A page of uploads.' })
export class UploadConnection extends Connection(Upload) {}

@InputType({ description: 'A file whose bytes were stored by POST /api/v1/blobs.' })
export class UploadFileInput {
  @Field(() => String) path!: string;
  @Field(() => String) sha256!: string;
}
