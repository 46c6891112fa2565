import { Field, InputType, Int, ObjectType } from '@nestjs/graphql';
import { SIMULATOR_CHOICES } from '@waferline/spice';
import { Exposed, NULLABLE } from '../http/shapes';
import { UploadFileInput } from '../uploads/uploads.types';

@ObjectType()
export class LibraryFile {
  @Exposed(String) path!: string;
  @Exposed(String) sha256!: string;
  @Exposed(Int) size!: number;
  @Exposed(String, { description: 'Gives the raw bytes.' }) url!: string;
}

@ObjectType()
export class LibrarySection {
  @Exposed(String, { nullable: true, description: 'Null for what lies outside the sections.' }) name!:
    string | null;
  @Exposed([String]) devices!: string[];
}

@ObjectType()
export class LibraryVersion {
  @Exposed(String) library!: string;
  @Exposed(Int) number!: number;
  @Exposed(String) createdBy!: string;
  @Exposed(Date) createdAt!: Date;
  @Exposed(String, NULLABLE) note!: string | null;
  @Exposed(String, { description: 'The main file.' }) entry!: string;
  @Exposed(String, { description: 'Of the main file’s name and of every path and content.' })
  contentHash!: string;
  @Exposed([LibraryFile]) files!: LibraryFile[];
  @Exposed([LibrarySection]) sections!: LibrarySection[];
  @Exposed(String, { description: SIMULATOR_CHOICES.join(', ') }) simulator!: string;
  @Exposed(String, { nullable: true, description: 'Stands over the model of every device.' }) model!:
    string | null;
  @Exposed(String, { nullable: true, description: 'Stands over their model_params.' }) params!: string | null;
}

@ObjectType()
export class Library {
  @Exposed(String) name!: string;
  @Exposed([LibraryVersion], { description: 'Newest first.' }) versions!: LibraryVersion[];
}

@ObjectType()
export class LibraryUpload {
  @Exposed(LibraryVersion) version!: LibraryVersion;
  @Exposed(Boolean, { description: 'False if a version had the same content and settings.' }) isNew!: boolean;
  @Exposed(Int, { description: "The number of the library's latest version." }) latest!: number;
  @Exposed([String], { description: 'Files that the main file does not reach, and the version lacks.' })
  unused!: string[];
}

@InputType()
export class LibraryInput {
  @Field(() => [UploadFileInput]) files!: UploadFileInput[];
  @Field(() => String, NULLABLE) entry?: string;
  @Field(() => String, NULLABLE) note?: string;
  @Field(() => String, NULLABLE) simulator?: string;
  @Field(() => String, NULLABLE) model?: string;
  @Field(() => String, NULLABLE) params?: string;
}
